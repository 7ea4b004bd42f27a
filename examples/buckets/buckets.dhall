-- Three backup buckets for each database. To add a database, add its name.
let concatMap = ../prelude/concatMap.dhall

let databases = [ "alpha", "bravo" ]

let region = "eu-west"

let Bucket = { name : Text, region : Text, retentionSeconds : Natural }

let days = \(count : Natural) -> count * 24 * 60 * 60

let bucketsOf =
      \(database : Text) ->
        let bucket =
              \(period : Text) ->
              \(retentionSeconds : Natural) ->
                { name = "${database}-${period}", region, retentionSeconds }

        in  [ bucket "hourly" (days 4)
            , bucket "daily" (days 30)
            , bucket "monthly" (days 365)
            ]

in  { buckets = concatMap Text Bucket bucketsOf databases }
