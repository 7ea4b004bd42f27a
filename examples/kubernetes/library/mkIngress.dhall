-- An Ingress with TLS, which sends each host to its workload's first container.
let map = ../../prelude/map.dhall

let api = ./api.dhall

let Container = ./Container.dhall

let Workload = ./Workload.dhall

let Route = { host : Text, workload : Workload.Type }

let toRule =
      \(route : Route) ->
        let toPaths =
              \(container : Container.Type) ->
                [ { path = "/"
                  , pathType = "Prefix"
                  , backend.service
                    =
                    { name = route.workload.name, port.name = container.name }
                  }
                ]

        let first = List/head Container.Type route.workload.containers

        in  { host = route.host
            , http.paths
              = merge { None = [] : List api.Path, Some = toPaths } first
            }

in  \(name : Text) ->
    \(routes : List Route) ->
      let hosts = map Route Text (\(route : Route) -> route.host) routes

      in  { apiVersion = "networking.k8s.io/v1"
          , kind = "Ingress"
          , metadata.name = name
          , spec =
              api.Spec.Ingress
                { tls = [ { hosts, secretName = "${name}-tls" } ]
                , rules = map Route api.Rule toRule routes
                }
          }
