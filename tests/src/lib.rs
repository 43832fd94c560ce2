//! Tests of naur as its users see it.
