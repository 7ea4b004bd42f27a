-- What a shopper can do. Each action is a list of Artillery steps, so `#` joins them.
let Body =
      < Credentials : { username : Text, password : Text }
      | CartItem : { productId : Text, quantity : Natural }
      >

let Step =
      < Get :
          { get :
              { url : Text
              , qs : { q : Text }
              , capture : { json : Text, `as` : Text }
              }
          }
      | Post : { post : { url : Text, json : Body } }
      | Think : { think : Natural }
      >

let post =
      \(url : Text) -> \(json : Body) -> [ Step.Post { post = { url, json } } ]

let think = \(seconds : Natural) -> [ Step.Think { think = seconds } ]

let logIn =
      \(username : Text) ->
        post
          "/login"
          ( Body.Credentials
              { username, password = "{{ \$env.SHOP_PASSWORD }}" }
          )

--| Remembers the first result as `productId`.
let search =
      \(query : Text) ->
        [ Step.Get
            { get =
              { url = "/search"
              , qs.q = query
              , capture = { json = "\$.results[0].id", `as` = "productId" }
              }
            }
        ]

--| Adds the product that the last search found.
let addToCart =
      \(quantity : Natural) ->
        post "/cart" (Body.CartItem { productId = "{{ productId }}", quantity })

in  { think, logIn, search, addToCart }
