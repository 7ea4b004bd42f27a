-- The Service in front of a workload, with a port named after each container.
let map = ../../prelude/map.dhall

let api = ./api.dhall

let Container = ./Container.dhall

let Workload = ./Workload.dhall

let toPort = \(container : Container.Type) -> container.{ name, port }

in  \(workload : Workload.Type) ->
      { apiVersion = "v1"
      , kind = "Service"
      , metadata.name = workload.name
      , spec =
          api.Spec.Service
            { selector.app = workload.name
            , ports =
                map Container.Type api.ServicePort toPort workload.containers
            }
      }
