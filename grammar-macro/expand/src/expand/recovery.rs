//! `recover`, and what it needs to know of a grammar's tokens and pairs to pass over them.

use proc_macro2::{Literal, TokenStream};

use super::code::{code, number};
use super::emitter::Emitter;
use super::plan::Plan;
use super::scope::Scope;
use super::signature::hidden_function;
use crate::analysis::contexts::Context;
use crate::analysis::mentions::own_code;
use crate::analysis::shared_start::is_same;
use crate::analysis::signs::Sign;
use crate::listed::Listed;
use crate::model::{Expr, Input, Kind, Unary};

/// A token that may start with more marks of punctuation is free text, which only its place tells.
const MOST_MARKS: usize = 8;

impl Emitter<'_> {
    pub fn recover(&self, expr: &Expr, inner: &Expr, sync: &Expr, scope: &Scope) -> TokenStream {
        let (plan, place) = (self.plan, number(self.plan.number(expr)));
        let (parser, sync) = (
            self.closure(inner, scope, scope.wants),
            self.closure(sync, scope, false),
        );
        let (lexer, token, environment) =
            (plan.item("lexer"), plan.item("pass"), plan.environment());
        let skip = scope.context.skip().map(|skip| plan.skip(skip));
        let skip = skip.map(|skip| code!(__naur::Step::Skip => #skip,));
        let has_words = plan
            .pairs
            .all
            .iter()
            .flat_map(|it| &it.signs)
            .any(|it| it.0.is_word() && it.0.text.len() > 1);
        let word = if plan.skips(scope.context) || has_words && plan.grammar.input.is_textual() {
            let is_word = self.is_word();
            code!(__naur::pass_word(__c, #is_word))
        } else {
            code!(__naur::any(__c).map(|_| ()))
        };
        let margin = plan
            .places(scope.context)
            .then(|| code!(__naur::Step::Margin if __naur::is_block_end(__c) => __naur::None,));
        code!(__naur::recover(__c, #place, #parser, #sync, __naur::Some(#lexer), |__c, __step| match __step {
            __naur::Step::Word => #word,
            __naur::Step::Token(__kind) => #token(#environment __kind),
            #skip #margin
            _ => __naur::Some(()),
        }))
    }
}

/// The runtime's `Lexer`, and the function that matches its tokens.
pub fn items(plan: &Plan<'_>) -> Option<TokenStream> {
    let (grammar, private) = (plan.grammar, &plan.private);
    plan.recovers.then_some(())?;
    let (mut tokens, mut literals, mut quotes) = (Vec::<&Expr>::new(), Vec::new(), Vec::new());
    let terminals = terminals(plan);
    for &expr in terminals.iter().filter(|_| grammar.input.is_textual()) {
        let first = plan.lookahead.first(expr).bytes;
        let marks = (0..0x80_u8)
            .filter(|byte| byte.is_ascii_punctuation() && first.contains((*byte).into()))
            .listed();
        match &expr.kind {
            Kind::Literal(literal)
                if literal.bytes.len() > 1 && !grammar.is_word(literal.bytes[0].into()) =>
            {
                literals.extend((!literals.contains(&&literal.bytes)).then_some(&literal.bytes));
            }
            Kind::Literal(_) | Kind::Class(_) => {}
            _ if expr.is_keyword()
                || marks.len() > MOST_MARKS
                || tokens.iter().any(|it| is_same(it, expr)) => {}
            _ => {
                quotes.extend(marks.iter().filter(|mark| b"\"'`".contains(mark)));
                tokens.extend(stands_alone(plan, expr).then_some(expr));
            }
        }
    }
    let signs = plan.pairs.all.iter().flat_map(|pair| &pair.signs);
    quotes.extend(
        signs
            .filter(|_| grammar.input.is_textual())
            .filter_map(|(opener, _)| opener.quote()),
    );

    let starts: [u8; 256] = std::array::from_fn(|byte| {
        let is_token = tokens
            .iter()
            .any(|token| plan.lookahead.first(token).bytes.contains(byte as u32));
        (is_token
            || quotes.contains(&(byte as u8))
            || literals.iter().any(|it| it[0] == byte as u8))
        .into()
    });

    let emitter = Emitter::new(plan, None);
    let arms = tokens.iter().enumerate().map(|(kind, token)| {
        let matched = emitter.returned(token, &Scope::new(Context::Inside, false), false);
        let (kind, may_start) = (number(kind), emitter.may_start(token).into_iter().listed());
        code!(#kind => { #(if #may_start)* { return #matched; } })
    });
    let arms = arms.listed();
    let body = code!(#[allow(unreachable_code, clippy::all)] { match __kind { #(#arms)* _ => {} } __naur::None });
    let parameters = code!(__kind: ::core::primitive::usize);
    let function = hidden_function(
        plan,
        None,
        &plan.item("pass"),
        &parameters,
        &code!(#private::Option<()>),
        &body,
    );
    let (name, count, quotes) = (
        plan.item("lexer"),
        number(tokens.len()),
        Literal::byte_string(&quotes),
    );
    let starts = Literal::byte_string(&starts);
    let literals = literals
        .iter()
        .map(|bytes| Literal::byte_string(bytes))
        .listed();
    let pairs = pairs(plan, &terminals);
    Some(code! {
        #function
        const #name: &#private::Lexer =
            &#private::Lexer { starts: #starts, tokens: #count, literals: &[#(#literals),*], quotes: #quotes, pairs: &[#(#pairs),*] };
    })
}

/// Whether a token can be matched outside its rule.
fn stands_alone(plan: &Plan<'_>, token: &Expr) -> bool {
    !token.contains(&|part| {
        !own_code(part).is_empty()
            || matches!(part.kind, Kind::Parameter(_) | Kind::Recover(..))
            || matches!(part.kind, Kind::Call(callee, _) if plan.grammar.rules[callee].generic_names().next().is_some())
    })
}

/// The terminals and tokens that ordinary rules read, as opposed to look at.
fn terminals<'g>(plan: &Plan<'g>) -> Vec<&'g Expr> {
    let (rules, called) = (&plan.grammar.rules, plan.grammar.calls().concat());
    let mut is_seen = rules
        .iter()
        .enumerate()
        .map(|(id, rule)| {
            !rule.is_token
                && !rule.is_token_part
                && (id == 0 || !rule.visibility.is_empty() || !called.contains(&id))
        })
        .listed();
    let mut pending = (0..rules.len())
        .filter(|&id| is_seen[id])
        .map(|id| &rules[id].body)
        .listed();
    let mut found = Vec::new();
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            Kind::Literal(_) | Kind::Class(_) | Kind::Lexeme(_) | Kind::Unary(Unary::Token, _) => {
                found.push(expr)
            }
            Kind::Call(callee, _) if rules[*callee].is_token => found.push(expr),
            Kind::Unary(Unary::Ahead | Unary::NotAhead | Unary::Peek, _) => {}
            Kind::Recover(inner, _) | Kind::Except(inner, _) => pending.push(inner),
            Kind::Call(callee, _) if !std::mem::replace(&mut is_seen[*callee], true) => {
                pending.extend(expr.parts());
                pending.push(&rules[*callee].body);
            }
            _ => pending.extend(expr.parts()),
        }
    }
    found
}

/// The pairs that can be told without parsing: neither of their ends has another meaning.
fn pairs(plan: &Plan<'_>, terminals: &[&Expr]) -> Vec<TokenStream> {
    let (grammar, private) = (plan.grammar, &plan.private);
    // A pair's words may be wrapped in rules, so they count with all that they call.
    let reaches = |item: &Expr, terminal: &Expr| {
        let holds = |expr: &Expr| expr.contains(&|part| std::ptr::eq(part, terminal));
        Sign::of(grammar, item).is_some()
            && (holds(item)
                || item
                    .callees()
                    .iter()
                    .any(|&callee| holds(&grammar.rules[callee].body)))
    };
    let is_ordinary = |item: &Expr| terminals.iter().any(|terminal| reaches(item, terminal));
    let all = plan
        .pairs
        .all
        .iter()
        .filter(|pair| is_ordinary(pair.items[0]))
        .listed();
    let is_in_pair = |terminal: &Expr| {
        all.iter().any(|pair| {
            let mut parts = pair.items.iter().chain(&pair.closers).chain(&pair.next);
            parts.any(|part| reaches(part, terminal))
        })
    };
    let loose = terminals
        .iter()
        .filter(|it| !is_in_pair(it))
        .filter_map(|it| Sign::of(grammar, it))
        .listed();
    let is_telling = |sign: &Sign| {
        let is_letter = sign.is_word() && sign.text.len() == 1 && grammar.skips.is_empty();
        let is_bracket = matches!(sign.text[..], [b'(' | b')' | b'[' | b']' | b'{' | b'}']);
        is_bracket || !is_letter && sign.quote().is_none() && !loose.contains(sign)
    };
    let is_opener = |sign: &Sign| {
        all.iter()
            .flat_map(|pair| &pair.signs)
            .any(|signs| signs.0 == *sign)
    };
    let words_of_grammar = terminals
        .iter()
        .filter_map(|&it| Some((it, Sign::of(grammar, it).filter(Sign::is_word)?)))
        .listed();
    let (mut openers, mut found) = (Vec::new(), Vec::new());
    for pair in all
        .iter()
        .filter(|_| !matches!(grammar.input, Input::Slice(_)))
    {
        let Some((opener, closer)) = &pair.signs else {
            continue;
        };
        if opener == closer
            || !is_telling(opener)
            || !is_telling(closer)
            || openers.contains(&opener)
        {
            continue;
        }
        openers.push(opener);
        let word =
            |item: &Expr| Sign::of(grammar, item).filter(|sign| sign.is_word() && is_opener(sign));
        let middles = pair.items[1..pair.items.len() - 1]
            .iter()
            .filter_map(|item| word(item));
        let words = [opener.clone()]
            .into_iter()
            .chain(middles)
            .chain([closer.clone()]);
        let words = words.map(|sign| Literal::byte_string(&sign.text)).listed();
        let tail = pair.next.and_then(word).filter(|_| closer.is_word());
        let (tail, any_case) = (
            Literal::byte_string(&tail.map_or(Vec::new(), |it| it.text)),
            opener.any_case,
        );
        let is_inside = |terminal: &Expr| {
            let holds = |expr: &Expr| expr.contains(&|it| std::ptr::eq(it, terminal));
            let recovers = |item: &&Expr| item.contains(&|it| matches!(it.kind, Kind::Recover(..)));
            closer.is_word() && pair.items.iter().any(|item| holds(item) && !recovers(item))
        };
        let (inside, outside): (Vec<_>, Vec<_>) = words_of_grammar
            .iter()
            .partition(|(terminal, _)| is_inside(terminal));
        let inner = inside.iter().map(|it| &it.1).filter(|&sign| {
            sign != closer && !is_opener(sign) && outside.iter().all(|other| other.1 != *sign)
        });
        let inner = inner.map(|sign| Literal::byte_string(&sign.text)).listed();
        found.push(code!(#private::Pair { words: &[#(#words),*], inner: &[#(#inner),*], tail: #tail, any_case: #any_case }),
        );
    }
    found
}
