//! Recovery changes nothing for valid Lua, and finds the error that `parse` finds in the rest.
#![no_main]

use naur::ErrorKind;
use naur_examples::lua;

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let (recovered, errors) = lua::chunk().parse_recovering(source);
    match lua::chunk().parse(source) {
        Ok(block) => assert_eq!((recovered, errors), (Some(block), Vec::new())),
        // The two calls use different amounts of stack, so they may give up in different places.
        Err(error) if error.kind() == ErrorKind::TooDeep => assert!(!errors.is_empty()),
        Err(error) => assert!(errors.contains(&error), "{error} is not in {errors:?}"),
    }
});
