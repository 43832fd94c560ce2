//! Choices and options. They branch on the next byte, and match a shared start only once.

use crate::listed::Listed;
use proc_macro2::{Ident, TokenStream};

use super::alternative::Row;
use super::code::{characters, code, code_at, number, unbraced};
use super::emitter::Emitter;
use super::scope::Scope;
use super::site::Attempt;
use crate::analysis::mentions::code_mentions;
use crate::analysis::shared_start::{has_own_type, shared_items};
use crate::model::{Expr, Input};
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

impl Emitter<'_> {
    /// What alternatives are told apart by.
    pub fn gate(&self) -> Option<TokenStream> {
        match self.plan.grammar.input {
            Input::Text | Input::Bytes => Some(code!(__naur::gate(__c))),
            Input::Tokens(..) => Some(code!(__naur::token_gate(__c))),
            Input::Slice(_) => None,
        }
    }

    /// Whether what starts with one of the bytes is worth trying, unless it always is.
    pub fn is_open(&self, gate: &TokenStream, bytes: Bytes) -> Option<TokenStream> {
        let is_telling = self.gate().is_some() && !(Bytes::ANY_BYTE - bytes).is_empty();
        is_telling.then(|| {
            let pattern = Self::open_on(bytes);
            code!((match #gate { #pattern => true, _ => false }))
        })
    }

    /// The same as a pattern. Where failures are logged, every alternative is tried.
    fn open_on(bytes: Bytes) -> TokenStream {
        let next = characters(&(bytes & Bytes::ANY_BYTE).ranges());
        let end = bytes.contains(Bytes::END).then(|| code!(__naur::END |));
        code!(#(#next |)* #end __naur::WATCHED)
    }

    /// The same as the condition of an `if`.
    pub fn if_open(&self, gate: &TokenStream, bytes: Bytes) -> Option<TokenStream> {
        let pattern = self.is_open(gate, bytes).map(|_| Self::open_on(bytes))?;
        Some(code!(let #pattern = #gate))
    }

    /// The condition of an `if` on whether an expression is worth trying here.
    pub fn may_start(&self, expr: &Expr) -> Option<TokenStream> {
        self.if_open(&self.gate()?, self.plan.lookahead.first(expr).lookahead())
    }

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
        let rows: Vec<_> = expr.alternatives().iter().map(Row::new).listed();
        let refusal = Refusal {
            exit: refusal.unwrap_or(&scope.fail).clone(),
            is_final: refusal.is_some(),
            restore: TokenStream::new(),
            give_up: scope.fail.clone(),
        };
        self.among(&rows, scope, &refusal)
    }

    /// Chooses among rows that have all matched the same leading items.
    fn among(&self, rows: &[Row<'_>], scope: &Scope, refusal: &Refusal) -> TokenStream {
        let depth = rows[0].matched.len();
        let branches = rows.chunk_by(|one, next| self.go_on_alike(one, next, scope));
        let branches: Vec<_> = branches.listed();
        let gates = branches.iter().map(|rows| self.gate_of(rows)).listed();
        let follow = self.plan.lookahead.follow(rows[0].whole);
        // After each branch: what the later ones are tried on, and what may be read if it fails.
        let mut later = vec![(Bytes::NONE, Bytes::NONE); gates.len()];
        for index in (1..gates.len()).rev() {
            let read = branches[index].iter().fold(later[index].1, |all, row| {
                all | self.start_of(row).before(follow)
            });
            later[index - 1] = (later[index].0 | gates[index], read);
        }

        // A choice after a shared start lies inside that of the same alternatives.
        let inner = if depth == 0 {
            String::new()
        } else {
            depth.to_string()
        };
        let local = |job: &str| self.local(&format!("{job}{inner}"), rows[0].whole);
        let (mark, gate, fallback) = (local("mark"), local("next"), local("fallback"));
        let done = self.label(&format!("choice{inner}"), rows[0].whole);
        let mut scope = scope.clone();
        scope.declare(&mark);
        scope.declare(&gate);
        let resumes = |rows: &&[Row<'_>]| rows.iter().any(|row| self.resumes_row(row, &scope));
        let resumed = branches.iter().position(resumes);
        let falls_back = self.fallback == Some(&fallback) && resumed.is_some();
        let mut body = TokenStream::new();
        if resumed.is_none() {
            let next = self.gate();
            body = code!(let #mark = __c.mark(); #(let #gate = #next;)*);
        }
        let first = resumed.map_or(0, |index| index + usize::from(falls_back));
        for (index, own) in branches.iter().enumerate().skip(first) {
            let is_resumed = resumed == Some(index);
            let is_alone = self.gate().is_some() && (gates[index] & later[index].0).is_empty();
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
                code!(__naur::retry_if_watched(__c, &#mark, #gate))
            } else {
                code!(__c.retry(&#mark))
            });
            let is_open = if falls_back {
                self.is_open(&code!(#gate), gates[index])
            } else {
                self.if_open(&code!(#gate), gates[index])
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
            if is_resumed && self.rounds_in(rows) > 1 {
                body.extend(self.fall_back(&fallback, index + 1, &scope));
                break;
            }
        }
        code_at!(rows[0].whole.place=> { #done: { #body } })
    }

    /// The site of a branch, whose failure may be followed by reading one of `next`.
    fn branch_site(
        &self,
        name: &Ident,
        rows: &[Row<'_>],
        next: Bytes,
        scope: &Scope,
    ) -> Option<TokenStream> {
        let backtracking = &self.plan.backtracking;
        let wholes = rows.iter().map(|row| row.whole).listed();
        let rest = rows.iter().flat_map(Row::rest).listed();
        let first = rows
            .iter()
            .fold(Bytes::NONE, |all, row| all | self.start_of(row).bytes);
        let origin = rows[0].origin.as_ref();
        let is_fallible = rows.iter().any(Row::is_fallible);
        // A refusal has the shared start read again.
        let restores = origin.is_some()
            && is_fallible
            && wholes.iter().any(|row| backtracking.costly.holds(row));
        // A list that fails at its end is a search in vain, which may start again further on.
        let is_search = backtracking.is_exposed(wholes[0]) && self.rounds_in(rows) > 0;
        let is_contested = !next.is_empty() && backtracking.may_clash(&rest, first, next);
        (restores || is_search || is_contested).then_some(())?;
        let origin = origin.filter(|_| is_fallible || rows.iter().any(Row::has_span));
        let positions = origin
            .map(|origin| code!(#origin.position()))
            .into_iter()
            .listed();
        self.site(name, &wholes, &positions, scope)
    }

    /// Whether the next item of two rows can be matched once for both.
    fn go_on_alike(&self, one: &Row<'_>, other: &Row<'_>, scope: &Scope) -> bool {
        let depth = one.matched.len();
        shared_items(one.whole, other.whole) > depth && {
            let item = one.items[depth].1;
            let is_used = one.uses(depth, scope.wants) || other.uses(depth, scope.wants);
            (!is_used || has_own_type(self.plan.grammar, item))
                && !self.may_give_empty_span(item, scope)
        }
    }

    fn gate_of(&self, rows: &[Row<'_>]) -> Bytes {
        let gates = rows.iter().map(|row| self.start_of(row).lookahead());
        gates.fold(Bytes::NONE, |all, gate| all | gate)
    }

    /// Whether a failure of the resumed call lies past the start, so that no error lists the others.
    fn has_moved_on(&self, rows: &[Row<'_>]) -> bool {
        let may_refuse = |part: &Expr| Row::new(part).may_refuse();
        rows.iter().all(|row| {
            let first = row.rest().next().filter(|_| row.rest().count() > 1);
            first.is_some_and(|first| !self.plan.lookahead.first(first).may_be_empty)
                && !row.whole.contains(&may_refuse)
        })
    }

    /// One row, or several that go on alike.
    fn branch(
        &self,
        rows: &[Row<'_>],
        mark: &Ident,
        scope: &Scope,
        refusal: &Refusal,
    ) -> TokenStream {
        if let [row] = rows {
            return self.sequence(row, scope, &refusal.exit);
        }
        let depth = rows[0].matched.len();
        let item = rows[0].items[depth].1;
        let local = self.local("shared", item);
        let origin = rows[0].origin.as_ref().unwrap_or(mark);
        let mut rows = rows.to_vec();
        for row in &mut rows {
            row.matched.push(local.clone());
            row.origin = Some(origin.clone());
        }
        let mut own = scope.part(rows.iter().any(|row| row.uses(depth, scope.wants)));
        own.start = Some(code!(#origin.position()));
        let value = self.value(item, &own);
        let resumes = rows.iter().any(|row| self.resumes_row(row, scope));
        let shared = (!resumes).then(|| code!(let mut #local = #value;));

        let mut refusal = refusal.clone();
        if !refusal.is_final && rows.iter().any(Row::is_fallible) {
            if depth == 0 {
                refusal.restore = scope.require(&code!(__c.retry(&#origin)));
                refusal.give_up = scope.fail.clone();
            }
            let again = self.value(item, &own.failing(refusal.give_up.clone()));
            refusal.restore.extend(code!(#local = #again;));
        }
        let mut scope = scope.clone();
        scope.variables.push((local, true));
        let rest = self.among(&rows, &scope, &refusal);
        code!({ #shared #rest })
    }
}
