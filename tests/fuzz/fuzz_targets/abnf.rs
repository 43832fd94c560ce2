//! No ABNF file makes the macro panic, and each mistake has a message.
#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for input in ["str", "[u8]"] {
        let source = format!("#![abnf(\"g\")] #![input({input})] top ::= a;");
        let findings =
            naur_compiler::diagnose_with(source.parse().unwrap(), &|_| Ok(file.to_vec()));
        assert!(findings.iter().all(|finding| !finding.message.is_empty()));
    }
});
