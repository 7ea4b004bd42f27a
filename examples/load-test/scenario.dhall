-- tadka: source-order
-- An Artillery load test, whose flows are built from reusable steps.
let steps = ./steps.dhall

let peak = 50

let phase =
      \(name : Text) ->
      \(minutes : Natural) ->
      \(arrivalRate : Natural) ->
        { name, duration = minutes * 60, arrivalRate, rampTo = None Natural }

let buy =
      \(product : Text) ->
      \(quantity : Natural) ->
        steps.search product # steps.think 3 # steps.addToCart quantity

in  { config =
      { target = "https://staging.example.com"
      , phases =
        [ phase "Warm up" 1 5
        , phase "Ramp up" 2 5 // { rampTo = Some peak }
        , phase "Sustain" 10 peak
        ]
      }
    , scenarios =
      [ { name = "Browse"
        , weight = 4
        , flow = steps.search "kettle" # steps.think 5 # steps.search "teapot"
        }
      , { name = "Buy"
        , weight = 1
        , flow = steps.logIn "shopper" # buy "cumin" 2 # buy "mustard seeds" 1
        }
      ]
    }
