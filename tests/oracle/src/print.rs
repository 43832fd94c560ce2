//! Writes a grammar in naur's notation.

use crate::actions::message;
use crate::grammar::{
    Action, Argument, Binding, Call, Count, Expr, Form, Grammar, Parameter, Part, Rule, Separated,
    Sequence, Side, Table, Unary,
};
use crate::terminal::Terminal;

/// What stands between the braces of `grammar!`. Its Rust uses the names of [`crate::actions`].
#[derive(Debug, Default)]
pub struct Source {
    /// The notation.
    pub text: String,
    /// Where each part starts in the text. Of those that start together, the outermost is first.
    pub parts: Vec<(usize, Part)>,
    skips: bool,
    pieces: Vec<Expr>,
}

/// How tightly a form holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tightness {
    Exception,
    Lookahead,
    Slice,
    Postfix,
    Atom,
}

impl Tightness {
    fn of(expr: &Expr) -> Self {
        match expr {
            Expr::Except(..) => Self::Exception,
            Expr::Unary(Unary::Ahead | Unary::NotAhead, _) => Self::Lookahead,
            Expr::Unary(Unary::Slice, _) => Self::Slice,
            Expr::Unary(Unary::Optional | Unary::Many | Unary::Many1, _) => Self::Postfix,
            _ => Self::Atom,
        }
    }
}

impl Source {
    /// Prints the grammar.
    #[must_use]
    pub fn of(grammar: &Grammar) -> Self {
        let mut source = Self {
            skips: grammar.skip.is_some() || !grammar.pieces.is_empty(),
            pieces: grammar.pieces.clone(),
            ..Self::default()
        };
        for (is_set, attribute) in [
            (grammar.ambiguous, "#![ambiguous]\n"),
            (grammar.longest_match, "#![longest_match]\n"),
            (grammar.over_bytes, "#![input([u8])]\n"),
            (grammar.has_state, "#![state(log: Vec<Node>)]\n"),
        ] {
            source.put_if(is_set, attribute);
        }
        if let Some(skip) = &grammar.skip {
            source.put("#![skip(").argument(skip).put(")]\n");
        }
        if let Some(word) = &grammar.word {
            let classes: Vec<_> = word.iter().map(Terminal::written).collect();
            source.put(&format!("#![word({})]\n", classes.join(" | ")));
        }
        for (number, rule) in grammar.rules.iter().enumerate() {
            source.rule(number, rule);
        }
        source
    }

    fn put(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    fn put_if(&mut self, condition: bool, text: &str) -> &mut Self {
        self.put(if condition { text } else { "" })
    }

    fn mark(&mut self, part: Part) -> &mut Self {
        self.parts.push((self.text.len(), part));
        self
    }

    fn rule(&mut self, number: usize, rule: &Rule) {
        if let Some(label) = &rule.label {
            self.put(&format!("#[label({label:?})] "));
        }
        self.put_if(rule.token, "#[token] ")
            .put_if(rule.memo, "#[memo] ")
            .put_if(number == 0, "pub ")
            .put(&format!("r{number}"))
            .put(match rule.parameter {
                None => "",
                Some(Parameter::Value) => "(v0: usize)",
                Some(Parameter::Parser { typed: true }) => "(p: rule<Node>)",
                Some(Parameter::Parser { typed: false }) => "(p: rule)",
            })
            .put_if(rule.typed, " -> Node")
            .put(" ::= ")
            .alternatives(&rule.body)
            .put(";\n");
    }

    fn alternatives(&mut self, alternatives: &[Sequence]) -> &mut Self {
        for (index, sequence) in alternatives.iter().enumerate() {
            self.put_if(index > 0, " | ").sequence(sequence);
        }
        self
    }

    fn sequence(&mut self, sequence: &Sequence) {
        self.mark(Part::Alternative(sequence));
        for (index, item) in sequence.items.iter().enumerate() {
            self.put_if(index > 0, " ");
            if let Some(binding) = item.binding {
                self.mark(Part::Item(&raw const item.expr));
                self.put(&declaration(binding));
            }
            self.expr(&item.expr);
        }
        if let Some((action, call)) = &sequence.action {
            let opening = match action {
                Action::Node => " => node(",
                Action::Logged => " => logged(log, ",
                Action::Maybe => " =>? maybe(",
                Action::Checked => " =>? checked(",
                Action::Parsed => {
                    let each = ["u8", "i64", "f64"]
                        .map(|ty| format!("v{}.parse::<{ty}>()", call.moved[0].number));
                    self.put(&format!(" => parsed({})", each.join(", ")));
                    return;
                }
            };
            self.call(opening, call);
        }
    }

    fn call(&mut self, opening: &str, call: &Call) -> &mut Self {
        let moved = call.moved.iter().map(|binding| usage(*binding, true));
        let borrowed = call.borrowed.iter().map(|binding| usage(*binding, false));
        let parts = moved.chain(borrowed).collect::<Vec<_>>().join(", ");
        self.put(&format!("{opening}{}, &[{parts}])", call.tag))
    }

    /// An expression that has brackets or commas around it already.
    fn argument(&mut self, expr: &Expr) -> &mut Self {
        match expr {
            Expr::Group(alternatives) => self.alternatives(alternatives),
            _ => self.expr(expr),
        }
    }

    fn operand(&mut self, expr: &Expr, least: Tightness) -> &mut Self {
        let is_loose = Tightness::of(expr) < least;
        self.put_if(is_loose, "(").expr(expr).put_if(is_loose, ")")
    }

    fn built_in(&mut self, name: &str, arguments: &[&Expr]) -> &mut Self {
        self.put(name).put("(");
        for (index, argument) in arguments.iter().enumerate() {
            self.put_if(index > 0, ", ").argument(argument);
        }
        self.put(")")
    }

    fn expr(&mut self, expr: &Expr) -> &mut Self {
        self.mark(Part::Item(expr));
        match expr {
            Expr::Terminal(terminal) => self.put(&terminal.written()),
            Expr::Empty => self.put("\"\""),
            Expr::Eof => self.put("eof"),
            Expr::Margin => self.put("margin"),
            Expr::Fail => self.put("fail"),
            Expr::Cut => self.put("cut"),
            Expr::Span => self.put("span"),
            Expr::Parameter => self.put("p"),
            Expr::Operand => self.put("@"),
            Expr::Error(tag) => self.put(&format!("error({:?})", message(*tag))),
            Expr::Guard(call) => self.call("if(holds(", call).put(")"),
            Expr::Rule(number, argument) => self.put(&format!("r{number}")).pass(argument.as_ref()),
            Expr::Group(alternatives) => self.put("(").alternatives(alternatives).put(")"),
            Expr::Unary(operator, inner) => self.unary(*operator, inner),
            Expr::Except(kept, refused) => self
                .operand(kept, Tightness::Lookahead)
                .put(" - ")
                .operand(refused, Tightness::Lookahead),
            Expr::Recover(inner, sync) => self.built_in("recover", &[inner, sync]),
            Expr::Within(field, inner) => self
                .put("(field:")
                .built_in("slice", &[field])
                .put(" inner:within(field, ")
                .argument(inner)
                .put(") => inner)"),
            Expr::Repeat(item, count) => self
                .put("repeat(")
                .argument(item)
                .put(", ")
                .count(count)
                .put(")"),
            Expr::Separated(kind, item, separator) => {
                let name = match kind {
                    Separated::By => "sep_by",
                    Separated::By1 => "sep_by1",
                    Separated::EndBy => "sep_end_by",
                };
                self.built_in(name, &[item, separator])
            }
            Expr::Fold(total, first, steps) => {
                self.put("fold(").put(&declaration(*total)).expr(first);
                self.put(", ").alternatives(steps).put(")")
            }
            Expr::Chain(side, operand, operators) => self.chain(*side, operand, operators),
            Expr::Precedence(table) => self.table(table),
        }
    }

    fn pass(&mut self, argument: Option<&Argument>) -> &mut Self {
        match argument {
            None => self,
            Some(Argument::Unchanged) => self.put("(v0)"),
            Some(Argument::Count(call)) => self.call("(count(", call).put(")"),
            Some(Argument::Parser(parser)) => self.built_in("", &[parser]),
        }
    }

    fn count(&mut self, count: &Count) -> &mut Self {
        match count {
            Count::Between(least, most) if least == most => self.put(&format!("{least}")),
            Count::Between(least, most) => self.put(&format!("{least}..={most}")),
            Count::Computed(call) => self.call("count(", call),
        }
    }

    /// Where the notation has two spellings, a group gets one and anything else the other.
    fn unary(&mut self, operator: Unary, inner: &Expr) -> &mut Self {
        if let (Unary::Slice, Expr::Repeat(item, count), false) = (operator, inner, self.skips)
            && matches!(
                **item,
                Expr::Terminal(Terminal::Named(crate::terminal::Named::Any))
            )
        {
            return self.put("take(").count(count).put(")");
        }
        let is_group = matches!(inner, Expr::Group(_));
        match operator {
            Unary::Optional if is_group => self.put("[ ").argument(inner).put(" ]"),
            Unary::Many if is_group => self.put("{ ").argument(inner).put(" }"),
            Unary::Slice if is_group => self.built_in("slice", &[inner]),
            Unary::Optional => self.operand(inner, Tightness::Atom).put("?"),
            Unary::Many => self.operand(inner, Tightness::Atom).put("*"),
            Unary::Many1 => self.operand(inner, Tightness::Atom).put("+"),
            Unary::Slice => self.put("$").operand(inner, Tightness::Postfix),
            Unary::Skipping(piece) => {
                self.built_in("skipping", &[&self.pieces[piece].clone(), inner])
            }
            Unary::Ahead => self.put("&").operand(inner, Tightness::Slice),
            Unary::NotAhead => self.put("!").operand(inner, Tightness::Slice),
            _ => self.built_in(&format!("{operator:?}").to_lowercase(), &[inner]),
        }
    }

    fn chain(&mut self, side: Side, operand: &Expr, operators: &[(Expr, u32)]) -> &mut Self {
        self.put(match side {
            Side::Left => "chainl1(",
            Side::Right => "chainr1(",
        });
        self.argument(operand).put(", ");
        for (index, (operator, tag)) in operators.iter().enumerate() {
            self.put_if(index > 0, " | ").expr(operator);
            self.put(&format!(" => |a, b| joined({tag}, a, b)"));
        }
        self.put(")")
    }

    fn table(&mut self, table: &Table) -> &mut Self {
        self.put("precedence(").argument(&table.atom);
        for (fixity, operators) in &table.levels {
            self.put(&format!(",\n    {fixity:?}: ").to_lowercase());
            self.alternatives(operators);
        }
        self.put(")")
    }
}

fn declaration(Binding { number, form }: Binding) -> String {
    match form {
        Form::Mutable => format!("mut v{number}:"),
        Form::Pair => format!("(v{number}a, v{number}b):"),
        Form::Plain | Form::Span | Form::Collected => format!("v{number}:"),
    }
}

fn usage(Binding { number, form }: Binding, is_moved: bool) -> String {
    match form {
        Form::Span => format!("&(v{number}.start..v{number}.end)"),
        Form::Collected => format!("queue(&v{number})"),
        Form::Pair => format!("&(&v{number}a, &v{number}b)"),
        Form::Plain | Form::Mutable if is_moved => format!("&{{ v{number} }}"),
        Form::Plain | Form::Mutable => format!("&v{number}"),
    }
}
