// The escape type for any JSON, with its constructors. It is the Prelude's, and needs no import.
import { parse } from "../dhall/syntax/parser";
import type { Expression } from "../dhall/syntax/tree";

const SOURCE = String.raw`
let Entry = \(T : Type) -> { mapKey : Text, mapValue : T }

let Builders = \(T : Type) ->
  { array : List T -> T, bool : Bool -> T, double : Double -> T, integer : Integer -> T
  , null : T, object : List (Entry T) -> T, string : Text -> T }

let Value = forall (JSON : Type) -> forall (json : Builders JSON) -> JSON

let map = \(A : Type) -> \(B : Type) -> \(f : A -> B) -> \(items : List A) ->
  List/fold A items (List B) (\(item : A) -> \(rest : List B) -> [ f item ] # rest) ([] : List B)

in  { Type = Value
    , null = \(JSON : Type) -> \(json : Builders JSON) -> json.null
    , bool = \(x : Bool) -> \(JSON : Type) -> \(json : Builders JSON) -> json.bool x
    , natural = \(x : Natural) -> \(JSON : Type) -> \(json : Builders JSON) ->
        json.integer (Natural/toInteger x)
    , integer = \(x : Integer) -> \(JSON : Type) -> \(json : Builders JSON) -> json.integer x
    , double = \(x : Double) -> \(JSON : Type) -> \(json : Builders JSON) -> json.double x
    , string = \(x : Text) -> \(JSON : Type) -> \(json : Builders JSON) -> json.string x
    , array = \(items : List Value) -> \(JSON : Type) -> \(json : Builders JSON) ->
        json.array (map Value JSON (\(item : Value) -> item JSON json) items)
    , object = \(entries : List (Entry Value)) -> \(JSON : Type) -> \(json : Builders JSON) ->
        json.object
          (map (Entry Value) (Entry JSON)
            (\(entry : Entry Value) -> { mapKey = entry.mapKey, mapValue = entry.mapValue JSON json })
            entries)
    }
`;

export const JSON_DESCRIPTION = `Any JSON, for the parts of a schema that are recursive or free-form.
JSON.Type is the same type as the Prelude's, so its functions work here too.

    JSON.object (toMap { size = JSON.natural 3, tags = JSON.array [ JSON.string "a" ] })`;

export function jsonModule(): Expression {
  return parse({ uri: "", text: SOURCE }).root;
}
