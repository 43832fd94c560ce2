//! Word characters and keywords.

use crate::listed::Listed;

use crate::finding::{Check, Finding};
use crate::model::{Expr, Grammar, Kind, Literal, RuleId, SymbolSet};

/// How many expressions deep `#![word(..)]` is followed, through rules too.
const MOST_DEPTH: usize = 256;

/// The set that `#![word(..)]` gives, and the rules that it reaches.
pub fn characters(
    grammar: &Grammar,
    word: &Expr,
    findings: &mut Vec<Finding>,
) -> (Option<SymbolSet>, Vec<RuleId>) {
    let mut sets = Sets {
        grammar,
        of_rules: vec![None; grammar.rules.len()],
        reached: Vec::new(),
    };
    match sets.of(word, 0) {
        Ok(set) => return (Some(set), sets.reached),
        Err(part) if matches!(part.kind, Kind::Broken) => {}
        Err(part) => {
            let message = "`#![word(..)]` needs a fixed set of single characters, and this is not one\n\
                           help: join characters, ranges and classes with `|` and `-`, as in `alphanum | '_'`";
            findings.push(Finding::new(Check::Name, part.place, message));
        }
    }
    (None, Vec::new())
}

struct Sets<'g> {
    grammar: &'g Grammar,
    /// None for a rule that is still being followed.
    of_rules: Vec<Option<SymbolSet>>,
    reached: Vec<RuleId>,
}

impl<'g> Sets<'g> {
    /// The symbols that it matches, or else the part that is no set of symbols.
    fn of(&mut self, expr: &'g Expr, depth: usize) -> Result<SymbolSet, &'g Expr> {
        match &expr.kind {
            _ if depth > MOST_DEPTH => Err(expr),
            Kind::Class(class) => Ok(class.symbols.clone()),
            Kind::Literal(literal) => {
                match (&self.grammar.symbols(literal)[..], &literal.bytes[..]) {
                    (_, [byte]) if literal.any_case => {
                        let cases = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
                        Ok(SymbolSet::new(cases.map(|case| (case.into(), case.into()))))
                    }
                    (&[symbol], _) => Ok(SymbolSet::range(symbol, symbol)),
                    _ => Err(expr),
                }
            }
            Kind::Choice(alternatives) => (alternatives.iter())
                .try_fold(SymbolSet::default(), |all, next| {
                    Ok(all.union(&self.of(next, depth + 1)?))
                }),
            Kind::Except(kept, excluded) => {
                Ok((self.of(kept, depth + 1)?).minus(&self.of(excluded, depth + 1)?))
            }
            Kind::Call(rule, arguments) if arguments.is_empty() => {
                if self.reached.contains(rule) {
                    return self.of_rules[*rule].clone().ok_or(expr);
                }
                self.reached.push(*rule);
                let set = self.of(&self.grammar.rules[*rule].body, depth + 1)?;
                self.of_rules[*rule] = Some(set.clone());
                Ok(set)
            }
            _ => Err(expr),
        }
    }
}

pub fn gather_keywords(grammar: &mut Grammar) {
    let mut keywords = Vec::new();

    for rule in grammar
        .rules
        .iter()
        .filter(|it| !it.is_token && !it.is_token_part)
    {
        rule.body.walk(&mut |expr| {
            // Over `Tokens`, a character is a literal too.
            if let Kind::Literal(literal) = &expr.kind
                && !literal.shown.starts_with('\'')
                && !literal.is_soft
                && (grammar.symbols(literal).iter()).all(|&symbol| grammar.is_word(symbol))
                && !keywords.iter().any(|known: &Literal| {
                    known.bytes == literal.bytes && known.any_case == literal.any_case
                })
            {
                keywords.push(literal.clone());
            }
        });
    }
    if !grammar.input.is_textual() {
        for rule in &mut grammar.rules {
            spell_out(&mut rule.body, &keywords);
        }
    }
    grammar.keywords = keywords;
}

/// Over `Tokens` there are no words to scan, so `keyword` is a choice of token texts.
fn spell_out(expr: &mut Expr, keywords: &[Literal]) {
    if !expr.is_keyword() {
        return (expr.parts_mut().into_iter()).for_each(|part| spell_out(part, keywords));
    }
    let is_covered = |keyword: &Literal| {
        let mut caseless = keywords.iter().filter(|other| other.any_case);
        !keyword.any_case && caseless.any(|other| other.bytes.eq_ignore_ascii_case(&keyword.bytes))
    };
    let mut texts: Vec<Expr> = (keywords.iter().filter(|keyword| !is_covered(keyword)))
        .map(|keyword| Expr {
            kind: Kind::Literal(keyword.clone()),
            ..expr.clone()
        })
        .listed();
    expr.kind = match texts.len() {
        0 => Kind::Fail,
        1 => texts.remove(0).kind,
        _ => Kind::Choice(texts),
    };
}
