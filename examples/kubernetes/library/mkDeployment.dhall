-- The Deployment that runs a workload's containers.
let map = ../../prelude/map.dhall

let concatMap = ../../prelude/concatMap.dhall

let api = ./api.dhall

let Container = ./Container.dhall

let Workload = ./Workload.dhall

let toContainer =
      \(container : Container.Type) ->
        let probe =
              merge
                { None = None api.Probe
                , Some =
                    \(path : Text) ->
                      Some { httpGet = { path, port = container.port } }
                }
                container.healthPath

        in  { name = container.name
            , image = container.image
            , ports = [ { containerPort = container.port } ]
            , resources.limits.cpu = "${Natural/show container.millicores}m"
            , livenessProbe = probe
            , readinessProbe = probe
            , securityContext.readOnlyRootFilesystem = container.readOnly
            , volumeMounts = container.volumes
            }

let toVolumes =
      \(container : Container.Type) ->
        map
          Container.Volume
          api.Volume
          ( \(volume : Container.Volume) ->
              { name = volume.name, emptyDir = {=} }
          )
          container.volumes

in  \(workload : Workload.Type) ->
      let labels = { app = workload.name }

      let containers =
            map Container.Type api.Container toContainer workload.containers

      let volumes =
            concatMap Container.Type api.Volume toVolumes workload.containers

      in  { apiVersion = "apps/v1"
          , kind = "Deployment"
          , metadata.name = workload.name
          , spec =
              api.Spec.Deployment
                { replicas = workload.replicas
                , selector.matchLabels = labels
                , template =
                  { metadata.labels = labels, spec = { containers, volumes } }
                }
          }
