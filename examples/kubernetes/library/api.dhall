-- The part of the Kubernetes API that this library writes.
let Labels = { app : Text }

let Probe = { httpGet : { path : Text, port : Natural } }

let Container =
      { name : Text
      , image : Text
      , ports : List { containerPort : Natural }
      , resources : { limits : { cpu : Text } }
      , livenessProbe : Optional Probe
      , readinessProbe : Optional Probe
      , securityContext : { readOnlyRootFilesystem : Optional Bool }
      , volumeMounts : List { name : Text, mountPath : Text }
      }

let Volume = { name : Text, emptyDir : {} }

let DeploymentSpec =
      { replicas : Natural
      , selector : { matchLabels : Labels }
      , template :
          { metadata : { labels : Labels }
          , spec : { containers : List Container, volumes : List Volume }
          }
      }

let ServicePort = { name : Text, port : Natural }

let Backend = { service : { name : Text, port : { name : Text } } }

let Path = { path : Text, pathType : Text, backend : Backend }

let Rule = { host : Text, http : { paths : List Path } }

let Spec =
      < Deployment : DeploymentSpec
      | Service : { selector : Labels, ports : List ServicePort }
      | Ingress :
          { tls : List { hosts : List Text, secretName : Text }
          , rules : List Rule
          }
      >

in  { Probe, Container, Volume, ServicePort, Path, Rule, Spec }
