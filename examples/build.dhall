-- Each field is a file that `tadka build` writes. Its extension picks the format.
let environments = ./environments/environments.dhall

in  { `generated/buckets.yaml` = ./buckets/buckets.dhall
    , `generated/staging.json` = environments.staging
    , `generated/production.json` = environments.production
    , `generated/kubernetes.yaml` = ./kubernetes/app.dhall
    , `generated/load-test.yaml` = ./load-test/scenario.dhall
    , `generated/workflow.yaml` = ./ci/workflow.dhall
    , `generated/alerts.yaml` = ./monitoring/alerts.dhall
    }
