-- tadka: documents
-- A shop and its API behind one ingress. Each list item is one YAML document.
let k8s = ./library/package.dhall

let release = "spring"

let name = "shop"

let fullName = "${release}-${name}"

let storefront =
      k8s.Workload::{
      , name = fullName
      , replicas = 3
      , containers =
        [ k8s.Container::{
          , name = "nginx"
          , image = "nginx:1.27"
          , port = 80
          , readOnly = Some True
          , volumes =
            [ { name = "cache", mountPath = "/var/cache/nginx" }
            , { name = "run", mountPath = "/var/run" }
            ]
          }
        ]
      }

let api =
      k8s.Workload::{
      , name = "${fullName}-api"
      , containers =
        [ k8s.Container::{
          , name = "api"
          , image = "registry.example.com/shop/api:2.4.1"
          , healthPath = Some "/healthz"
          , millicores = 1000
          }
        ]
      }

in  [ k8s.mkDeployment storefront
    , k8s.mkService storefront
    , k8s.mkDeployment api
    , k8s.mkService api
    , k8s.mkIngress
        fullName
        [ { host = "shop.example.com", workload = storefront }
        , { host = "api.example.com", workload = api }
        ]
    ]
