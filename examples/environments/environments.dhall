-- One function gives the settings of every environment, so they cannot drift apart.
-- Add an alternative to `Environment`, and `merge` asks for what is missing.
let Environment = < Staging | Production >

let settingsOf =
      \(environment : Environment) ->
        let site =
              merge
                { Staging = { domain = "staging.example.com", connections = 5 }
                , Production = { domain = "example.com", connections = 50 }
                }
                environment

        in  { url = "https://orders.${site.domain}"
            , database =
              { host = "db.${site.domain}"
              , port = 5432
              , name = "orders"
              , maxConnections = site.connections
              }
            }

in  { staging = settingsOf Environment.Staging
    , production = settingsOf Environment.Production
    }
