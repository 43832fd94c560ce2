//! The code that tries one operator of a table.

use crate::expand::names::hidden;
use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream};

use super::operator::Operator;
use crate::analysis::mentions::{bound_names, code_mentions};
use crate::expand::action::pattern;
use crate::expand::code::{code, number, option};
use crate::expand::emitter::Emitter;
use crate::expand::frames::{saving, touching};
use crate::expand::scope::Scope;
use crate::expand::site::Attempt;
use crate::model::{Expr, Fixity, is_same_name};
use crate::terms::Lifetime;
use naur_grammar::facts::First;

pub struct Table<'t> {
    pub emitter: &'t Emitter<'t>,
    pub expr: &'t Expr,
    /// How many prefix operators there are.
    pub prefixes: usize,
    /// The infix and postfix operators.
    pub followers: Vec<Operator<'t>>,
    pub scope: Scope,
    /// Goes on with the operand in `__left`, or with its failure.
    pub step: Lifetime,
}

/// The local that holds the contest of an operator's side.
pub fn contest(operator: &Operator<'_>) -> Ident {
    hidden(if operator.is_prefix() {
        "__prefix_contest"
    } else {
        "__contest"
    })
}

impl Table<'_> {
    pub fn start(&self, operator: &Operator<'_>) -> First {
        let items = operator.alternative.items[operator.leading()].iter();
        self.emitter
            .plan
            .lookahead
            .first_of_all(&items.map(|item| item.1).listed())
    }

    /// Ends the contest after an operand, if a new left operand may change it.
    pub fn forget_contest(&self) -> Option<TokenStream> {
        let mut members = self
            .followers
            .iter()
            .filter(|operator| operator.slot.is_some());
        members
            .any(Operator::depends_on_left)
            .then(|| code!(__contest.forget();))
    }

    /// Gives up an operator that would go round forever, having read nothing since `start`.
    fn progress(&self, operator: &Operator<'_>, start: &TokenStream) -> Option<TokenStream> {
        let tried = self.emitter.label("tried", operator.alternative.whole);
        let check =
            code!(if __naur::has_advanced(__c, #start) != __naur::Some(true) { break #tried; });
        self.start(operator).may_be_empty.then_some(check)
    }

    /// Code that tries an operator, and the frame in which it waits for an operand.
    pub fn attempt(&self, operator: &Operator<'_>) -> (TokenStream, Option<(Ident, TokenStream)>) {
        let (emitter, alternative) = (self.emitter, &operator.alternative);
        let tried = emitter.label("tried", alternative.whole);
        let mut scope = self.scope.failing(code!(break #tried));
        scope.start = Some(code!(__start));
        let early = operator.early_name().into_iter().listed();
        let outer = scope.variables.len();
        scope
            .variables
            .extend(early.iter().map(|&name| (name.clone(), false)));
        emitter.bind(alternative.whole, alternative.names(), &mut scope);

        // These two settle what the left operand is.
        let left = [code!(__start), code!(__limit)];
        let name = emitter.local("attempt", alternative.whole);
        let positions = if early.is_empty() && !alternative.has_span() {
            &[][..]
        } else {
            &left
        };
        let is_contested =
            emitter.plan.backtracking.is_contested(alternative.whole) || operator.slot.is_some();
        let site = is_contested
            .then(|| emitter.site(&name, &[self.expr], positions, &self.scope))
            .flatten();
        let (contest, index) = (contest(operator), number(operator.index));
        let (is_due, Attempt { start, skip, end }) = match operator.slot.map(number) {
            Some(slot) => {
                let site = option(site);
                let end = code!(#contest.leave(__c, #slot, #site, &__mark););
                (
                    code!(#contest.enter(__c, #slot, #site)),
                    Attempt {
                        end,
                        ..Attempt::default()
                    },
                )
            }
            None => {
                scope
                    .variables
                    .extend(site.iter().map(|_| (name.clone(), false)));
                let is_allowed = (!operator.is_prefix()).then(|| code!(&& #index < __limit));
                (
                    code!(__tried <= #index #is_allowed),
                    Attempt::new(name, site, &hidden("__mark"), &tried),
                )
            }
        };
        let open = alternative
            .may_refuse()
            .then(|| code!(__naur::open_attempt(__c);));
        let close = alternative
            .may_refuse()
            .then(|| code!(__naur::close_attempt(__c);));
        let retry = self.scope.require(&code!(__c.retry(&__mark)));
        let give_up = code!(#close #end #retry);

        let leading = emitter.items(alternative, operator.leading(), &mut scope);
        let sign_end = emitter.end_since(&code!(__mark.position()), &scope);
        let measure = operator
            .slot
            .map(|_| code!(if #contest.stops_at_sign(__c, #sign_end) { break #tried; }));
        let (then, frame) = match operator.awaited {
            None => {
                let forget = operator.slot.map(|_| code!(__contest.forget();));
                (
                    self.finish(operator, scope, &code!(__tried = 0; #forget)),
                    None,
                )
            }
            Some(awaited) => {
                let (then, frame) = self.wait(operator, awaited, &scope, outer, &give_up);
                (then, Some(frame))
            }
        };
        let identity = emitter.identify(alternative.whole, self.expr, &left, &self.scope);
        let is_open = emitter.is_open(&code!(__next_byte), self.start(operator).lookahead());
        let attempt = code!(if #(#is_open &&)* #is_due {
            let __mark = __c.mark();
            #identity #start #open
            #(let #early = __value;)*
            #tried: { #skip #leading #measure #then }
            #(__value = #early;)*
            #give_up
        });
        (attempt, frame)
    }

    /// What follows the awaited operand.
    fn rest(&self, operator: &Operator<'_>, awaited: usize, mut scope: Scope) -> TokenStream {
        let (emitter, alternative) = (self.emitter, &operator.alternative);
        let (binding, right) = alternative.items[awaited];
        let (local, tried) = (
            emitter.local("value", right),
            emitter.label("tried", alternative.whole),
        );
        let target = binding.map_or(code!(#local), pattern);
        let value = scope.part(true).unwrap(&code!(__left.take()), right);
        scope.variables.extend(bound_names(binding));
        let trailer = emitter.items(
            alternative,
            awaited + 1..alternative.items.len(),
            &mut scope,
        );
        let is_probed = operator.slot.is_some() && !operator.is_prefix();
        let probe = is_probed.then(|| code!(if __held.stops_at_end(__c) { break #tried; }));
        let level = number(operator.level);
        let chained = (operator.fixity == Fixity::None).then(|| {
            code!(if __last_level == #level { __naur::refuse_chain(__c, __mark.position(), __sign_end); break #tried; })
        });
        let uncertain = self.followers.iter().position(Operator::depends_on_left);
        let known = if operator.has_trailer() {
            0
        } else {
            uncertain.unwrap_or(self.followers.len())
        };
        let (known, forget) = (number(known), self.forget_contest());
        let finish = self.finish(
            operator,
            scope,
            &code!(if __tried > #known { __tried = #known; } #forget),
        );
        code!(let #target = #value; #trailer #probe #chained #finish)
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
        let (step, contest) = (&self.step, contest(operator));
        let (rest, early) = (
            self.rest(operator, awaited, before.clone()),
            operator.early_name(),
        );
        let mut saved: Vec<(Ident, bool)> = Vec::new();
        for variable @ (name, _) in &before.variables[outer..] {
            if Some(name) == early || code_mentions(&rest, name) || code_mentions(give_up, name) {
                saved.retain(|(other, _)| !is_same_name(other, name));
                saved.push(variable.clone());
            }
        }
        let mut notes = TokenStream::new();
        let mut note = |name: &str, is_mut: bool, value: TokenStream| {
            let (name, mutable) = (hidden(name), is_mut.then(|| code!(mut)));
            notes.extend(code!(let #mutable #name = #value;));
            saved.push((name, is_mut));
        };
        let has_levels = !operator.is_prefix()
            && self
                .followers
                .iter()
                .any(|other| other.fixity == Fixity::None);
        if has_levels {
            note("__last_level", false, code!(__level));
        }
        if operator.fixity == Fixity::None {
            note(
                "__sign_end",
                false,
                self.emitter.end_since(&code!(__mark.position()), before),
            );
        }
        if operator.slot.is_some() {
            note("__held", true, code!(#contest.hand_over()));
        }

        let loosest =
            operator.level + usize::from(matches!(operator.fixity, Fixity::Left | Fixity::None));
        let limit = number(
            self.followers
                .iter()
                .filter(|other| other.level >= loosest)
                .count(),
        );
        let limit = match operator.slot {
            Some(_) if !operator.has_trailer() => {
                code!(if __held.is_probing() { 0 } else { #limit })
            }
            _ => code!(#limit),
        };
        let ((kept, restored), touches) = (saving(&saved), touching(&saved));
        let left = (!operator.is_prefix() && early.is_none()).then(|| code!(__value,));
        let side = if operator.is_prefix() {
            "Prefix"
        } else {
            "Infix"
        };
        let variant = hidden(&format!("{side}{}", operator.index));
        let progress = self.progress(operator, &code!(__start));
        let push = code! {
            #progress #notes
            let __inner_limit = #limit;
            __stack.push(__NaurFrame::#variant((__limit, __start, __mark, #left #kept)));
            (__limit, __tried) = (__inner_limit, 0);
            return __naur::Some(true);
        };

        // Those that are tried in order come before the contest.
        let [next, prefixes] = [operator.index + 1, self.prefixes].map(number);
        let next = match operator.slot {
            None => code!(#next),
            Some(_) if operator.is_prefix() => code!(#prefixes),
            Some(_) => code!(__limit),
        };
        let take_back = operator.slot.map(|_| code!(#contest = __held;));
        let level = has_levels.then(|| code!(__level = __last_level;));
        let go_on = match early {
            _ if operator.is_prefix() => code!(return __naur::Some(true);),
            Some(name) => code!(__left = __naur::Some(#name); #level continue #step;),
            None => code!(__left = __naur::Some(__value); #level continue #step;),
        };
        let tried = self.emitter.label("tried", operator.alternative.whole);
        let arm = code!(__naur::Some(__NaurFrame::#variant((__outer_limit, __outer_start, __mark, #left #restored))) => {
            (__limit, __start) = (__outer_limit, __outer_start);
            #touches
            #tried: { #rest }
            #take_back #give_up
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
        let mut alternative = operator.alternative.clone();
        if !operator.is_prefix() && operator.early_name().is_none() {
            alternative.matched.push(hidden("__value"));
        }
        let end = self.emitter.end_since(&code!(__start), &scope);
        let verdict = code!(__naur::accept_step(__outcome, __c, &__mark, __start, #end));
        let value = self
            .emitter
            .outcome(&alternative, &mut scope, &verdict, &self.scope.fail);
        let (level, step) = (number(operator.level), &self.step);
        let progress = self.progress(operator, &code!(__mark.position()));
        let close = (alternative.may_refuse() && !alternative.is_fallible())
            .then(|| code!(__naur::close_attempt(__c);));
        code!(#progress #close __left = __naur::Some({ #value }); __naur::operation(__c, __start); __level = #level; #forget continue #step;)
    }
}
