//! The tuples that stand for lists of parsers with different types.

use crate::sealed::Sealed;

/// Calls a macro for each tuple of up to twelve, with a type name and an index for each field.
macro_rules! for_each_tuple {
    ($implement:ident) => {
        for_each_tuple!($implement: [] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 J 8 K 9 L 10 N 11);
    };
    ($implement:ident: [$($done:tt)*]) => {};
    ($implement:ident: [$($done:tt)*] $name:ident $index:tt $($rest:tt)*) => {
        $implement!($($done)* $name $index);
        for_each_tuple!($implement: [$($done)* $name $index] $($rest)*);
    };
}

pub(super) use for_each_tuple;

macro_rules! seal {
    ($($part:ident $index:tt)*) => {
        impl<$($part),*> Sealed for ($($part,)*) {}
    };
}

for_each_tuple!(seal);
