--| Makes a list from each element of a list, and joins them.
let concatMap =
      \(a : Type) ->
      \(b : Type) ->
      \(f : a -> List b) ->
      \(list : List a) ->
        List/fold
          a
          list
          (List b)
          (\(element : a) -> \(rest : List b) -> f element # rest)
          ([] : List b)

in  concatMap
