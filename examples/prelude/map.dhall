--| Applies a function to each element of a list.
let map =
      \(a : Type) ->
      \(b : Type) ->
      \(f : a -> b) ->
      \(list : List a) ->
        List/fold
          a
          list
          (List b)
          (\(element : a) -> \(rest : List b) -> [ f element ] # rest)
          ([] : List b)

in  map
