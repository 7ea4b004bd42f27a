-- tadka: source-order
-- A GitHub Actions workflow. Linux tests every version of Node, and the other
-- systems only the newest, so the matrix is computed rather than listed.
let map = ../prelude/map.dhall

let newest = 24

let versions = [ 20, 22, newest ]

let Job = { os : Text, node : Natural }

let onLinux = \(node : Natural) -> { os = "ubuntu-latest", node }

let onNewest = \(os : Text) -> { os, node = newest }

let include =
        map Natural Job onLinux versions
      # map Text Job onNewest [ "macos-latest", "windows-latest" ]

--| An expression for GitHub to evaluate. `\$` keeps Dhall from doing so.
let fromMatrix = \(name : Text) -> "\${{ matrix.${name} }}"

let Step =
      { Type =
          { uses : Optional Text
          , `with` : Optional (List { mapKey : Text, mapValue : Text })
          , run : Optional Text
          }
      , default =
        { uses = None Text
        , `with` = None (List { mapKey : Text, mapValue : Text })
        , run = None Text
        }
      }

in  { name = "Test"
    , on = [ "push", "pull_request" ]
    , jobs.test
      =
      { runs-on = fromMatrix "os"
      , strategy = { fail-fast = False, matrix.include = include }
      , steps =
        [ Step::{ uses = Some "actions/checkout@v4" }
        , Step::{
          , uses = Some "actions/setup-node@v4"
          , `with` = Some (toMap { node-version = fromMatrix "node" })
          }
        , Step::{ run = Some "npm ci" }
        , Step::{ run = Some "npm test" }
        ]
      }
    }
