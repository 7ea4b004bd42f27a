-- Describe a workload once, and derive its Kubernetes resources from that.
{ Container = ./Container.dhall
, Workload = ./Workload.dhall
, mkDeployment = ./mkDeployment.dhall
, mkService = ./mkService.dhall
, mkIngress = ./mkIngress.dhall
}
