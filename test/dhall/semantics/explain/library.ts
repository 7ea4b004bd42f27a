// A small package in the style of generated Kubernetes bindings, for mistakes to be made against.
export const LIBRARY = `
let Map = List { mapKey : Text, mapValue : Text }

let IntOrString = < Int : Integer | String : Text >

let ObjectMeta =
      { name : Optional Text, namespace : Optional Text, labels : Optional Map }

let Port = { containerPort : Natural, protocol : Optional Text }

let Container =
      { -- Unique within the pod.
        name : Text
      , image : Optional Text
      , args : Optional (List Text)
      , ports : Optional (List Port)
      , imagePullPolicy : Optional Text
      }

let PodSpec = { containers : List Container, hostNetwork : Optional Bool }

let DeploymentSpec =
      { replicas : Optional Natural, maxSurge : Optional IntOrString, pod : PodSpec }

let Deployment = { kind : Text, metadata : ObjectMeta, spec : Optional DeploymentSpec }

let Service = { kind : Text, metadata : ObjectMeta, targetPort : IntOrString }

in  { IntOrString
    , Resource = < Deployment : Deployment | Service : Service >
    , ObjectMeta =
      { Type = ObjectMeta
      , default = { name = None Text, namespace = None Text, labels = None Map }
      }
    , Port = { Type = Port, default.protocol = None Text }
    , -- One process of a pod.
      Container =
      { Type = Container
      , default =
        { image = None Text
        , args = None (List Text)
        , ports = None (List Port)
        , imagePullPolicy = None Text
        }
      }
    , PodSpec = { Type = PodSpec, default.hostNetwork = None Bool }
    , DeploymentSpec =
      { Type = DeploymentSpec
      , default = { replicas = None Natural, maxSurge = None IntOrString }
      }
    , Deployment =
      { Type = Deployment, default = { kind = "Deployment", spec = None DeploymentSpec } }
    , Service = { Type = Service, default.kind = "Service" }
    }
`;

export const FILES = {
  "k8s.dhall": LIBRARY,
  "prelude.dhall": `{ List.map = ./map.dhall, Text.concatSep = \\(separator : Text) -> \\(xs : List Text) -> separator }`,
  "map.dhall": `--| Applies a function to each element.
\\(a : Type) -> \\(b : Type) -> \\(f : a -> b) -> \\(xs : List a) ->
  List/fold a xs (List b) (\\(x : a) -> \\(rest : List b) -> [ f x ] # rest) ([] : List b)`,
  "settings.dhall": "{ port = 80 }",
  "shared/labels.dhall": `{ app = "web" }`,
  "nginx.conf": "server { listen 80; }",
  "env:USER": "root",
};
