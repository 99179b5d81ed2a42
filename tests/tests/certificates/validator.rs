//! The part of JSON Schema that the certificate's schema uses. Any other keyword is a panic.

use serde_json::Value;

pub fn is_valid(root: &Value, schema: &Value, value: &Value) -> bool {
    let Value::Object(keywords) = schema else { return schema.as_bool().unwrap() };
    let fits = |schema: &Value, value: &Value| is_valid(root, schema, value);
    let (items, fields) = (value.as_array(), value.as_object());
    let integer = |number: &Value| number.as_i64().map(i128::from).or(number.as_u64().map(i128::from));
    keywords.iter().all(|(keyword, argument)| {
        let (list, size) = (|| argument.as_array().unwrap().iter(), || argument.as_u64().unwrap() as usize);
        match keyword.as_str() {
            "$schema" | "$defs" | "title" | "description" => true,
            "$ref" => fits(root.pointer(&argument.as_str().unwrap()[1..]).unwrap(), value),
            "anyOf" => list().any(|option| fits(option, value)),
            "not" => !fits(argument, value),
            "const" => argument == value,
            "enum" => list().any(|option| option == value),
            "type" => argument == type_name(value),
            "minimum" => integer(value).is_none_or(|number| Some(number) >= integer(argument)),
            "maximum" => integer(value).is_none_or(|number| Some(number) <= integer(argument)),
            "pattern" if argument == "^-?[0-9]+$" => value.as_str().is_none_or(|text| {
                let digits = text.strip_prefix('-').unwrap_or(text);
                !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
            }),
            "items" => items.into_iter().flatten().all(|item| fits(argument, item)),
            "prefixItems" => list().zip(items.into_iter().flatten()).all(|(schema, item)| fits(schema, item)),
            "minItems" => items.is_none_or(|items| items.len() >= size()),
            "maxItems" => items.is_none_or(|items| items.len() <= size()),
            "properties" => fields
                .into_iter()
                .flatten()
                .all(|(name, field)| argument.get(name).is_none_or(|schema| fits(schema, field))),
            "additionalProperties" => fields
                .into_iter()
                .flatten()
                .all(|(name, field)| schema["properties"].get(name).is_some() || fits(argument, field)),
            "required" => fields.is_none_or(|fields| list().all(|name| fields.contains_key(name.as_str().unwrap()))),
            "minProperties" => fields.is_none_or(|fields| fields.len() >= size()),
            "maxProperties" => fields.is_none_or(|fields| fields.len() <= size()),
            _ => panic!("the validator does not know {keyword}: {argument}"),
        }
    })
}

fn type_name(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(number) if number.is_f64() => "number",
        Value::Number(_) => "integer",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    }
}
