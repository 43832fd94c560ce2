//! An operator table, as one loop. An operator that waits for its right operand is a frame on a
//! stack, so chains of any length take no recursion.
//!
//! Operators that follow an operand are numbered from the tightest. `__limit` is how many of them
//! may apply, and `__tried` how many are known to fail here.
//!
//! The operators' code stands in closures, so that its many locals are off the stack while the atom
//! recurses. They give whether an operand is to be read next, or `None` if the table has failed.

use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;
use syn::Lifetime;

use super::action::pattern;
use super::code::{code, number};
use super::emitter::{Emitter, Scope};
use super::sequence::Row;
use crate::analysis::bytes::Bytes;
use crate::analysis::mentions::{code_mentions, mentions};
use crate::analysis::start::Start;
use crate::model::{Expr, Fixity, Kind, Level, Pattern};

struct Operator<'o> {
    row: Row<'o>,
    level: usize,
    fixity: Fixity,
    /// Its place among the prefix operators, or among the others.
    index: usize,
    /// Which item is the operand that it waits for.
    awaited: Option<usize>,
}

struct Table<'t> {
    emitter: &'t Emitter<'t>,
    /// The infix and postfix operators.
    followers: Vec<Operator<'t>>,
    scope: Scope,
    /// Goes on with the operand in `__left`, or with its failure.
    step: Lifetime,
    /// The variants of the stack's frames, and the arm that takes up each.
    frames: Vec<(Ident, TokenStream)>,
}

fn operators<'o>(levels: impl Iterator<Item = (usize, &'o Level)>) -> Vec<Operator<'o>> {
    let all = levels.flat_map(|(at, level)| level.operators.iter().map(move |x| (at, level, x)));
    let operators = all
        .enumerate()
        .map(|(index, (level, Level { fixity, .. }, expr))| {
            let mut row = Row::new(expr);
            row.origin = Some(Ident::new("__mark", Span::mixed_site()));
            let last = row
                .items
                .iter()
                .rposition(|item| matches!(item.1.kind, Kind::Operand));
            Operator {
                awaited: last.filter(|&at| at > 0),
                row,
                level,
                fixity: *fixity,
                index,
            }
        });
    operators.collect()
}

impl Operator<'_> {
    /// The name of the left operand, if that is needed before the action.
    fn early_name(&self) -> Option<&Ident> {
        let name = match self.row.items[0] {
            (Some(Pattern::Name { name, .. }), _) if self.fixity != Fixity::Prefix => name,
            _ => return None,
        };
        let mut items = self.row.items.iter();
        items.any(|item| mentions(item.1, name)).then_some(name)
    }

    /// The items before the awaited operand, other than the left one.
    fn leading(&self) -> std::ops::Range<usize> {
        usize::from(self.fixity != Fixity::Prefix)..self.awaited.unwrap_or(self.row.items.len())
    }

    /// Whether trying it again at the same place may give another result.
    fn depends_on_left(&self) -> bool {
        self.early_name().is_some()
            || self.row.items[self.leading()]
                .iter()
                .any(|item| item.1.contains(&|part| matches!(part.kind, Kind::Guard(_))))
    }
}

impl Emitter<'_> {
    pub fn precedence(
        &self,
        expr: &Expr,
        atom: &Expr,
        levels: &[Level],
        scope: &Scope,
    ) -> TokenStream {
        let numbered = || levels.iter().enumerate();
        let is_prefix = |(_, level): &(usize, &Level)| level.fixity == Fixity::Prefix;
        let prefixes = operators(numbered().filter(is_prefix));
        let followers = operators(numbered().rev().filter(|level| !is_prefix(level)));
        let items = || {
            prefixes
                .iter()
                .chain(&followers)
                .flat_map(|operator| &operator.row.items)
        };
        let binds_operand =
            items().any(|item| item.0.is_some() && matches!(item.1.kind, Kind::Operand));
        let done = self.label("table", expr);
        let mut table = Table {
            emitter: self,
            scope: scope
                .part(scope.wants || binds_operand)
                .failing(code!(return __naur::None)),
            followers,
            step: self.label("step", expr),
            frames: Vec::new(),
        };
        let read = self.label("read", expr);
        let atom = self.option(atom, &table.scope.failing(code!(break #read __naur::None)));
        let may_prefix = Vec::from_iter(table.may_start(&prefixes));
        let prefixes: Vec<_> = prefixes
            .iter()
            .map(|operator| table.attempt(operator))
            .collect();
        let (attempts, frames): (Vec<_>, Vec<_>) = prefixes.into_iter().unzip();
        table.frames.extend(frames.into_iter().flatten());
        let (extensions, frames): (Vec<_>, Vec<_>) = table
            .followers
            .iter()
            .map(|operator| table.attempt(operator))
            .unzip();
        table.frames.extend(frames.into_iter().flatten());

        let may_follow = Vec::from_iter(table.may_start(&table.followers));
        let gate = Vec::from_iter(self.gate());
        let all = number(table.followers.len());
        let (variants, arms): (Vec<_>, Vec<_>) = table.frames.into_iter().unzip();
        let step = &table.step;
        let holes = variants.iter().map(|_| code!(_));
        let prefixes = (!attempts.is_empty()).then(|| {
            code! {
                #(let __gate = #gate;)*
                #(if #may_prefix)* {
                    match __naur::act(|| { #(#attempts)* __naur::Some(false) }) {
                        __naur::Some(true) => continue #done,
                        __naur::Some(false) => {}
                        __naur::None => break #done __naur::None,
                    }
                }
            }
        });
        let lone_atom = may_follow.first().map(|may_follow| {
            code! {
                #(let __gate = #gate;)*
                if !#may_follow && __stack.is_empty() { break #done __left; }
            }
        });
        code!({
            enum __NaurFrame<#(#variants),*> { #(#variants(#variants)),* }
            let mut __stack = __naur::Stack::<__NaurFrame<#(#holes),*>>::new();
            let (mut __limit, mut __tried) = (#all as ::core::primitive::usize, 0 as ::core::primitive::usize);
            #done: loop {
                let mut __start = __c.position();
                #prefixes
                let mut __left = #read: { #atom };
                #lone_atom
                let mut __level = !0 as ::core::primitive::usize;
                __tried = 0;
                match __naur::act(|| #step: loop {
                    #(let __gate = #gate;)*
                    #(if #may_follow)* {
                        if let __naur::Some(mut __value) = __left.take() {
                            #(#extensions)*
                            __left = __naur::Some(__value);
                        }
                    }
                    if __tried < __limit { __tried = __limit; }
                    match __stack.pop() {
                        #(#arms)*
                        _ => return __naur::Some(false),
                    }
                }) {
                    __naur::Some(true) => {}
                    __naur::Some(false) => break #done __left,
                    __naur::None => break #done __naur::None,
                }
            }
        })
    }
}

impl Table<'_> {
    fn start(&self, operator: &Operator<'_>) -> Start {
        let items = operator.row.items[operator.leading()].iter();
        let starts = items.map(|item| self.emitter.plan.starts.of(item.1));
        starts.fold(Start::EMPTY, Start::then)
    }

    fn gate(&self, operator: &Operator<'_>) -> Bytes {
        self.start(operator).gate()
    }

    /// Whether one of the operators is worth trying.
    fn may_start(&self, operators: &[Operator<'_>]) -> Option<TokenStream> {
        let gates = operators.iter().map(|operator| self.gate(operator));
        self.emitter.is_open(
            &code!(__gate),
            gates.fold(Bytes::NONE, |all, gate| all | gate),
        )
    }

    /// Gives up an operator that would go round forever, having read nothing since `start`.
    fn progress(&self, operator: &Operator<'_>, start: &TokenStream) -> Option<TokenStream> {
        let tried = self.emitter.label("tried", operator.row.whole);
        let check =
            code!(if __naur::has_advanced(__c, #start) != __naur::Some(true) { break #tried; });
        self.start(operator).may_be_empty.then_some(check)
    }

    /// Code that tries an operator, and the frame in which it waits for an operand.
    fn attempt(&self, operator: &Operator<'_>) -> (TokenStream, Option<(Ident, TokenStream)>) {
        let (emitter, row) = (self.emitter, &operator.row);
        let (index, level) = (number(operator.index), number(operator.level));
        let tried = emitter.label("tried", row.whole);
        let mut scope = self.scope.failing(code!(break #tried));
        scope.start = Some(code!(__start));
        let open = row.may_refuse().then(|| code!(__naur::open_attempt(__c);));
        let close = row.may_refuse().then(|| code!(__naur::close_attempt(__c);));
        let early = Vec::from_iter(operator.early_name());
        let outer = scope.variables.len();
        scope
            .variables
            .extend(early.iter().map(|&name| (name.clone(), false)));
        let leading = emitter.items(row, operator.leading(), &mut scope);
        let retry = self.scope.require(&code!(__c.retry(&__mark)));
        let give_up = code!(#close #retry);

        let (then, frame) = match operator.awaited {
            None => (
                self.finish(operator, scope.clone(), &code!(__tried = 0;)),
                None,
            ),
            Some(awaited) => {
                let (then, frame) = self.wait(operator, awaited, &scope, outer, &give_up);
                (then, Some(frame))
            }
        };
        let chained = (operator.fixity == Fixity::None).then(|| {
            let end = emitter.end_since(&code!(__mark.position()), &scope);
            code!(if __level == #level { __naur::refuse_chain(__c, __mark.position(), #end); break #tried; })
        });
        let is_open = emitter
            .is_open(&code!(__gate), self.gate(operator))
            .into_iter();
        let is_allowed = (operator.fixity != Fixity::Prefix).then(|| code!(&& #index < __limit));
        let attempt = code!(if #(#is_open &&)* __tried <= #index #is_allowed {
            let __mark = __c.mark();
            #open
            #(let #early = __value;)*
            #tried: { #leading #chained #then }
            #(__value = #early;)*
            #give_up
        });
        (attempt, frame)
    }

    /// Code that pushes an operator's frame, and that frame's variant and arm.
    fn wait(
        &self,
        operator: &Operator<'_>,
        awaited: usize,
        before: &Scope,
        outer: usize,
        give_up: &TokenStream,
    ) -> (TokenStream, (Ident, TokenStream)) {
        let (emitter, row) = (self.emitter, &operator.row);
        let step = &self.step;
        let mut scope = before.clone();
        let (binding, right) = row.items[awaited];
        let local = emitter.local("value", right);
        let target = binding.map_or(code!(#local), |binding| pattern(binding));
        let value = scope.part(true).unwrap(&code!(__left.take()), right);
        scope
            .variables
            .extend(crate::analysis::mentions::bound_names(binding));
        let trailing = emitter.items(row, awaited + 1..row.items.len(), &mut scope);

        let reads_more = row.items[awaited + 1..]
            .iter()
            .any(|item| !matches!(item.1.kind, Kind::Span));
        let uncertain = self.followers.iter().position(Operator::depends_on_left);
        let known = number(if reads_more {
            0
        } else {
            uncertain.unwrap_or(self.followers.len())
        });
        let finish = self.finish(
            operator,
            scope,
            &code!(if __tried > #known { __tried = #known; }),
        );
        let rest = code!(let #target = #value; #trailing #finish);

        let early = operator.early_name();
        let mut saved = before.variables[outer..].to_vec();
        saved.retain(|(name, _)| Some(name) == early || code_mentions(&rest, name));
        let (kept, restored) = super::list::saving(&saved);
        let touches = super::list::touching(&saved);
        let is_prefix = operator.fixity == Fixity::Prefix;
        let left = (!is_prefix && early.is_none()).then(|| code!(__value,));
        let variant = format_ident!(
            "{}{}",
            if is_prefix { "Prefix" } else { "Infix" },
            operator.index,
            span = Span::mixed_site()
        );
        let loosest =
            operator.level + usize::from(matches!(operator.fixity, Fixity::Left | Fixity::None));
        let limit = number(
            self.followers
                .iter()
                .filter(|other| other.level >= loosest)
                .count(),
        );
        let progress = self.progress(operator, &code!(__start));
        let push = code! {
            #progress
            __stack.push(__NaurFrame::#variant((__limit, __start, __mark, #left #kept)));
            (__limit, __tried) = (#limit, 0);
            return __naur::Some(true);
        };
        let (tried, next) = (
            emitter.label("tried", row.whole),
            number(operator.index + 1),
        );
        let go_on = match early {
            _ if is_prefix => code!(return __naur::Some(true);),
            Some(name) => code!(__left = __naur::Some(#name); __level = !0; continue #step;),
            None => code!(__left = __naur::Some(__value); __level = !0; continue #step;),
        };
        let arm = code!(__naur::Some(__NaurFrame::#variant((__outer_limit, __outer_start, __mark, #left #restored))) => {
            (__limit, __start) = (__outer_limit, __outer_start);
            #touches
            #tried: { #rest }
            #give_up
            __tried = #next;
            #go_on
        });
        (push, (variant, arm))
    }

    /// Code that makes an operator's value the left operand of what follows.
    fn finish(
        &self,
        operator: &Operator<'_>,
        mut scope: Scope,
        forget: &TokenStream,
    ) -> TokenStream {
        let mut row = operator.row.clone();
        if operator.fixity != Fixity::Prefix && operator.early_name().is_none() {
            row.matched.push(Ident::new("__value", Span::mixed_site()));
        }
        let end = self.emitter.end_since(&code!(__start), &scope);
        let verdict = code!(__naur::accept_step(__outcome, __c, &__mark, __start, #end));
        let value = self
            .emitter
            .outcome(&row, &mut scope, &verdict, &self.scope.fail);
        let (level, step) = (number(operator.level), &self.step);
        let progress = self.progress(operator, &code!(__mark.position()));
        let close =
            (row.may_refuse() && !row.is_fallible()).then(|| code!(__naur::close_attempt(__c);));
        code!(#progress #close __left = __naur::Some({ #value }); __level = #level; #forget continue #step;)
    }
}
