-- Prometheus alert rules for each service on each of its hosts.
-- The `assert`s are its tests: they run whenever the file is checked.
let concatMap = ../prelude/concatMap.dhall

let map = ../prelude/map.dhall

let Service = { name : Text, hosts : List Text, critical : Bool }

let services =
      [ { name = "web", hosts = [ "web-1", "web-2", "web-3" ], critical = True }
      , { name = "database", hosts = [ "db-1", "db-2" ], critical = True }
      , { name = "reports", hosts = [ "batch-1" ], critical = False }
      ]

let Rule =
      { alert : Text, expr : Text, for : Text, labels : { severity : Text } }

let rulesOn =
      \(service : Service) ->
      \(host : Text) ->
        let selector = "{job=\"${service.name}\",instance=\"${host}\"}"

        in  [ { alert = "ServiceDown"
              , expr = "up${selector} == 0"
              , for = if service.critical then "1m" else "15m"
              , labels.severity = if service.critical then "page" else "ticket"
              }
            , { alert = "FileDescriptorsLow"
              , expr = "process_open_fds${selector} > 0.9 * process_max_fds"
              , for = "10m"
              , labels.severity = "ticket"
              }
            ]

let groupOf =
      \(service : Service) ->
        { name = service.name
        , rules = concatMap Text Rule (rulesOn service) service.hosts
        }

let sample = { name = "api", hosts = [ "a", "b", "c" ], critical = True }

let severitiesOf =
      \(service : Service) ->
        map
          Rule
          Text
          (\(rule : Rule) -> rule.labels.severity)
          (rulesOn service "a")

let everyHostHasTwoRules =
      assert : List/length Rule (groupOf sample).rules === 6

let anOutageOfACriticalServicePages =
      assert : severitiesOf sample === [ "page", "ticket" ]

let otherServicesWakeNobody =
        assert
      : severitiesOf (sample with critical = False) === [ "ticket", "ticket" ]

in  { groups = map Service { name : Text, rules : List Rule } groupOf services }
