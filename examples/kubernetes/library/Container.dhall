-- `Container::{ … }` fills in whatever you leave out from `default`.
let Volume = { name : Text, mountPath : Text }

in  { Type =
        { name : Text
        , image : Text
        , -- The port that the process listens on.
          port : Natural
        , -- The CPU limit, in thousandths of a core.
          millicores : Natural
        , -- A path that answers while the process is healthy.
          healthPath : Optional Text
        , -- Whether only the volumes can be written to.
          readOnly : Optional Bool
        , -- Scratch folders that last as long as the pod.
          volumes : List Volume
        }
    , default =
      { port = 8080
      , millicores = 250
      , healthPath = None Text
      , readOnly = None Bool
      , volumes = [] : List Volume
      }
    , Volume
    }
