-- Containers that run together, and how many copies of them to run.
let Container = ./Container.dhall

in  { Type =
        { name : Text, replicas : Natural, containers : List Container.Type }
    , default.replicas = 2
    }
