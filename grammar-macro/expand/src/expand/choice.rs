//! Choices and options. They branch on the next byte, and match a shared start only once.

use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream};

use super::alternative::Alternative;
use super::code::{code, code_at, number, unbraced};
use super::emitter::Emitter;
use super::scope::Scope;
use super::site::Attempt;
use crate::analysis::mentions::code_mentions;
use crate::analysis::shared_start::{has_own_type, shared_items};
use crate::model::{Expr, Kind};
use crate::terms::Lifetime;
use naur_grammar::Bytes;

/// Where a fallible action's refusal leads.
#[derive(Clone)]
struct Refusal {
    exit: TokenStream,
    /// Whether that holds for every alternative, and not only for the last.
    is_final: bool,
    /// Matches the shared start again, since the action has taken its values.
    restore: TokenStream,
    /// Leaves all alternatives that have the shared start.
    give_up: TokenStream,
}

/// Leaves the block `done` with a value, unless its code leaves the block `tried`.
fn attempt(
    tried: &Lifetime,
    done: &Lifetime,
    value: &TokenStream,
    Attempt { start, skip, end }: Attempt,
) -> TokenStream {
    // What follows a value that cannot fail is not to be called unreachable.
    let can_fail = code_mentions(value, &tried.ident);
    let pretence = (!can_fail).then(|| code!(if __naur::never() { break #tried; }));
    code!(#start #tried: { #skip #pretence break #done #value; } #end)
}

/// Whether each may take back what its next item logs, which it could not if that were matched once for all.
fn may_all_refuse(alternatives: &[Alternative<'_>]) -> bool {
    let is_terminal = |item: &Expr| {
        matches!(
            item.kind,
            Kind::Literal(_) | Kind::Class(_) | Kind::Lexeme(_)
        )
    };
    alternatives.iter().all(Alternative::may_refuse)
        && !alternatives[0].rest().next().is_some_and(is_terminal)
}

impl Emitter<'_> {
    pub fn optional(&self, expr: &Expr, inner: &Expr, scope: &Scope) -> TokenStream {
        let (done, tried) = (self.label("option", expr), self.label("tried", expr));
        let mark = self.local("before", expr);
        let mut inside = scope.failing(code!(break #tried));
        let name = self.local("attempt", expr);
        inside.declare(&mark);
        inside.declare(&name);
        let value = self.value(inner, &inside);
        let (some, none) = if scope.wants {
            let place = expr.place;
            (
                code_at!(place=> __naur::Some(#value)),
                code_at!(place=> __naur::None),
            )
        } else {
            (value, code!())
        };
        let retry = scope.require(&code!(__c.retry(&#mark)));
        let (site, is_resumed) = (
            self.attempt_site(expr, &[inner], scope),
            self.resumes(inner, scope),
        );
        let remembered = Attempt::new(name, site, &mark, &tried).resumed_if(is_resumed);
        let mut attempt = attempt(&tried, &done, &some, remembered);
        attempt.extend(retry);
        if is_resumed {
            return code!({ #done: { #attempt #none } });
        }
        let condition = self.may_start(inner);
        code!({ #done: { #(if #condition)* { let #mark = __c.mark(); #attempt } #none } })
    }

    /// The first alternative that matches. With `refusal`, a fallible action fails more than its own.
    pub fn choice(&self, expr: &Expr, scope: &Scope, refusal: Option<&TokenStream>) -> TokenStream {
        let alternatives: Vec<_> = expr.alternatives().iter().map(Alternative::new).listed();
        let refusal = Refusal {
            exit: refusal.unwrap_or(&scope.fail).clone(),
            is_final: refusal.is_some(),
            restore: TokenStream::new(),
            give_up: scope.fail.clone(),
        };
        self.among(&alternatives, scope, &refusal)
    }

    /// Chooses among alternatives that have all matched the same leading items.
    fn among(
        &self,
        alternatives: &[Alternative<'_>],
        scope: &Scope,
        refusal: &Refusal,
    ) -> TokenStream {
        let depth = alternatives[0].matched.len();
        let branches = alternatives.chunk_by(|one, next| self.go_on_alike(one, next, scope));
        let branches = branches
            .flat_map(|alike| {
                alike.chunks(if may_all_refuse(alike) {
                    1
                } else {
                    alike.len()
                })
            })
            .listed();
        let lookaheads = branches
            .iter()
            .map(|alternatives| self.lookahead_of(alternatives))
            .listed();
        let follow = self.plan.lookahead.follow(alternatives[0].whole);
        // After each branch: what the later ones are tried on, and what may be read if it fails.
        let mut later = vec![(Bytes::NONE, Bytes::NONE); lookaheads.len()];
        for index in (1..lookaheads.len()).rev() {
            let read = branches[index]
                .iter()
                .fold(later[index].1, |all, alternative| {
                    all | self.start_of(alternative).before(follow)
                });
            later[index - 1] = (later[index].0 | lookaheads[index], read);
        }

        // A choice after a shared start lies inside that of the same alternatives.
        let inner = if depth == 0 {
            String::new()
        } else {
            depth.to_string()
        };
        let local = |job: &str| self.local(&format!("{job}{inner}"), alternatives[0].whole);
        let (mark, lookahead, fallback) = (local("mark"), local("next"), local("fallback"));
        let done = self.label(&format!("choice{inner}"), alternatives[0].whole);
        let mut scope = scope.clone();
        scope.declare(&mark);
        scope.declare(&lookahead);
        let resumes = |alternatives: &&[Alternative<'_>]| {
            alternatives
                .iter()
                .any(|alternative| self.resumes_alternative(alternative, &scope))
        };
        let resumed = branches.iter().position(resumes);
        let falls_back = self.fallback == Some(&fallback) && resumed.is_some();
        let mut body = TokenStream::new();
        if resumed.is_none() {
            let next = self.lookahead();
            body = code!(let #mark = __c.mark(); #(let #lookahead = #next;)*);
        }
        let first = resumed.map_or(0, |index| index + usize::from(falls_back));
        for (index, own) in branches.iter().enumerate().skip(first) {
            let is_resumed = resumed == Some(index);
            let is_alone =
                self.lookahead().is_some() && (lookaheads[index] & later[index].0).is_empty();
            let is_last = index + 1 == branches.len();
            let name = self.local(&format!("attempt{depth}"), own[0].whole);
            let site = self.branch_site(&name, own, later[index].1, &scope);
            let is_final = is_last || is_resumed && is_alone && self.has_moved_on(own);
            if is_final && site.is_none() {
                body.extend(unbraced(&self.branch(own, &mark, &scope, refusal)));
                break;
            }
            let tried = self.label(&format!("tried{inner}"), own[0].whole);
            let mut own_refusal = refusal.clone();
            if !refusal.is_final && !is_final {
                let restore = &refusal.restore;
                own_refusal.exit = code!({ #restore break #tried });
            }
            let mut inside = scope.failing(code!(break #tried));
            inside.declare(&name);
            let value = self.branch(own, &mark, &inside, &own_refusal);
            let remembered = Attempt::new(name, site, &mark, &tried).resumed_if(is_resumed);
            let attempt = attempt(&tried, &done, &value, remembered);
            if is_final {
                let fail = &scope.fail;
                body.extend(code!(#attempt #fail));
                break;
            }
            let retry = scope.require(&if is_alone {
                code!(__naur::retry_if_watched(__c, &#mark, #lookahead))
            } else {
                code!(__c.retry(&#mark))
            });
            let is_open = if falls_back {
                self.is_open(&code!(#lookahead), lookaheads[index])
            } else {
                self.if_open(&code!(#lookahead), lookaheads[index])
            };
            let is_open = is_open.filter(|_| !is_resumed);
            let position = number(index);
            let is_due = falls_back.then(|| code!(__from <= #position));
            let conditions = is_due.into_iter().chain(is_open).listed();
            let condition = (!conditions.is_empty()).then(|| code!(if #(#conditions)&&*));
            body.extend(match condition {
                Some(condition) => code!(#condition { #attempt #retry }),
                None if is_resumed => code!(#attempt #retry),
                None => code!({ #attempt #retry }),
            });
            // Writing the later alternatives out again for each call would take quadratic room.
            if is_resumed && self.rounds_in(alternatives) > 1 {
                body.extend(self.fall_back(&fallback, index + 1, &scope));
                break;
            }
        }
        code_at!(alternatives[0].whole.place=> { #done: { #body } })
    }

    /// The site of a branch, whose failure may be followed by reading one of `next`.
    fn branch_site(
        &self,
        name: &Ident,
        alternatives: &[Alternative<'_>],
        next: Bytes,
        scope: &Scope,
    ) -> Option<TokenStream> {
        let backtracking = &self.plan.backtracking;
        let wholes = alternatives
            .iter()
            .map(|alternative| alternative.whole)
            .listed();
        let rest = alternatives.iter().flat_map(Alternative::rest).listed();
        let first = alternatives.iter().fold(Bytes::NONE, |all, alternative| {
            all | self.start_of(alternative).bytes
        });
        let origin = alternatives[0].origin.as_ref();
        let is_fallible = alternatives.iter().any(Alternative::is_fallible);
        // A refusal has the shared start read again.
        let restores = origin.is_some()
            && is_fallible
            && wholes
                .iter()
                .any(|alternative| backtracking.costly.holds(alternative));
        // A list that fails at its end is a search in vain, which may start again further on.
        let is_search = backtracking.is_exposed(wholes[0]) && self.rounds_in(alternatives) > 0;
        let is_contested = !next.is_empty() && backtracking.may_clash(&rest, first, next);
        (restores || is_search || is_contested).then_some(())?;
        let origin =
            origin.filter(|_| is_fallible || alternatives.iter().any(Alternative::has_span));
        let positions = origin
            .map(|origin| code!(#origin.position()))
            .into_iter()
            .listed();
        self.site(name, &wholes, &positions, scope)
    }

    /// Whether the next item of two alternatives can be matched once for both.
    fn go_on_alike(&self, one: &Alternative<'_>, other: &Alternative<'_>, scope: &Scope) -> bool {
        let depth = one.matched.len();
        shared_items(one.whole, other.whole) > depth && {
            let item = one.items[depth].1;
            let is_used = one.uses(depth, scope.wants) || other.uses(depth, scope.wants);
            (!is_used || has_own_type(self.plan.grammar, item))
                && !self.may_give_empty_span(item, scope)
                && (depth > 0
                    || !one.has_span() && !other.has_span()
                    || self.leading_skip(item, scope).is_none())
        }
    }

    fn lookahead_of(&self, alternatives: &[Alternative<'_>]) -> Bytes {
        let lookaheads = alternatives
            .iter()
            .map(|alternative| self.start_of(alternative).lookahead());
        lookaheads.fold(Bytes::NONE, |all, lookahead| all | lookahead)
    }

    /// Whether a failure of the resumed call lies past the start, so that no error lists the others.
    fn has_moved_on(&self, alternatives: &[Alternative<'_>]) -> bool {
        let may_refuse = |part: &Expr| Alternative::new(part).may_refuse();
        alternatives.iter().all(|alternative| {
            let first = alternative
                .rest()
                .next()
                .filter(|_| alternative.rest().count() > 1);
            first.is_some_and(|first| !self.plan.lookahead.first(first).may_be_empty)
                && !alternative.whole.contains(&may_refuse)
        })
    }

    /// One alternative, or several that go on alike.
    fn branch(
        &self,
        alternatives: &[Alternative<'_>],
        mark: &Ident,
        scope: &Scope,
        refusal: &Refusal,
    ) -> TokenStream {
        if let [alternative] = alternatives {
            return self.sequence(alternative, scope, &refusal.exit);
        }
        let depth = alternatives[0].matched.len();
        let item = alternatives[0].items[depth].1;
        let local = self.local("shared", item);
        let origin = alternatives[0].origin.as_ref().unwrap_or(mark);
        let mut alternatives = alternatives.to_vec();
        for alternative in &mut alternatives {
            alternative.matched.push(local.clone());
            alternative.origin = Some(origin.clone());
        }
        let mut own = scope.part(
            alternatives
                .iter()
                .any(|alternative| alternative.uses(depth, scope.wants)),
        );
        own.start = Some(code!(#origin.position()));
        own.is_followed |= alternatives
            .iter()
            .any(|it| !self.plan.finals.holds(it.items[depth].1));
        let value = self.value(item, &self.in_pair(item, &own));
        let resumes = alternatives
            .iter()
            .any(|alternative| self.resumes_alternative(alternative, scope));
        let (mut opened, items) = (
            scope.clone(),
            alternatives.iter().map(|it| it.items[depth].1).listed(),
        );
        let shared = self.opening(&items, code!(let mut #local = #value;), &mut opened);
        let shared = (!resumes).then_some(shared);

        let mut refusal = refusal.clone();
        if !refusal.is_final && alternatives.iter().any(Alternative::is_fallible) {
            if depth == 0 {
                refusal.restore = scope.require(&code!(__c.retry(&#origin)));
                refusal.give_up = scope.fail.clone();
            }
            let again = self.value(item, &own.failing(refusal.give_up.clone()));
            refusal.restore.extend(code!(#local = #again;));
        }
        opened.variables.push((local, true));
        let rest = self.among(&alternatives, &opened, &refusal);
        code!({ #shared #rest })
    }
}
