//! Cuts the text of an ABNF file into tokens.

#[derive(Clone, PartialEq)]
pub enum Kind {
    /// In lower case.
    Name(String),
    /// `=`, or `=/` if it adds alternatives.
    Defines {
        adds: bool,
    },
    /// The least and the most rounds.
    Repeat(usize, Option<usize>),
    Text {
        text: String,
        any_case: bool,
    },
    Values(Vec<u64>),
    Range(u64, u64),
    Prose,
    /// One of `/ ( ) [ ]`.
    Mark(char),
    /// What cannot be read, with the message for it. It reaches to the end of its line.
    Wrong(String),
}

pub struct Token {
    pub kind: Kind,
    pub offset: usize,
    pub starts_line: bool,
}

const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub fn tokens(text: &str) -> Vec<Token> {
    let (mut lexer, mut tokens, mut starts_line) = (Lexer(text), Vec::new(), true);
    loop {
        starts_line |= lexer
            .take(|next| next.is_whitespace() || next == '\u{feff}')
            .contains(LINE_ENDS);
        let (before, offset) = (lexer.0, text.len() - lexer.0.len());
        if before.is_empty() {
            return tokens;
        } else if lexer.eat(";") {
            lexer.pass_line();
            continue;
        }
        let kind = lexer.token().unwrap_or_else(|message| {
            lexer = Lexer(before);
            lexer.pass_line();
            Kind::Wrong(message)
        });
        tokens.push(Token {
            kind,
            offset,
            starts_line,
        });
        starts_line = false;
    }
}

/// What is left of the text.
struct Lexer<'t>(&'t str);

impl<'t> Lexer<'t> {
    fn take(&mut self, fits: fn(char) -> bool) -> &'t str {
        let length = self.0.find(|next| !fits(next)).unwrap_or(self.0.len());
        let taken;
        (taken, self.0) = self.0.split_at(length);
        taken
    }

    fn pass_line(&mut self) {
        self.take(|next| !LINE_ENDS.contains(&next));
    }

    fn eat(&mut self, lower: &str) -> bool {
        let is_next = self
            .0
            .get(..lower.len())
            .is_some_and(|next| next.eq_ignore_ascii_case(lower));
        self.0 = &self.0[if is_next { lower.len() } else { 0 }..];
        is_next
    }

    fn token(&mut self) -> Result<Kind, String> {
        let first = self.0.chars().next().unwrap_or_default();
        for (prefix, radix) in [("%x", 16), ("%d", 10), ("%b", 2)] {
            if self.eat(prefix) {
                return self.values(radix);
            }
        }
        for (prefix, any_case) in [("\"", true), ("%i\"", true), ("%s\"", false)] {
            if self.eat(prefix) {
                return self.text(any_case);
            }
        }
        let help = match first {
            'a'..='z' | 'A'..='Z' => {
                let name = self.take(|next| next.is_ascii_alphanumeric() || next == '-');
                return Ok(Kind::Name(name.to_ascii_lowercase()));
            }
            '0'..='9' | '*' => return self.repeat(),
            '=' if self.eat("=") => {
                return Ok(Kind::Defines {
                    adds: self.eat("/"),
                });
            }
            '/' | '(' | ')' | '[' | ']' => {
                self.0 = &self.0[1..];
                return Ok(Kind::Mark(first));
            }
            '<' => {
                self.take(|next| !matches!(next, '>' | '\n' | '\r'));
                return if self.eat(">") {
                    Ok(Kind::Prose)
                } else {
                    Err("this prose has no `>` on its line".into())
                };
            }
            '|' => "ABNF separates alternatives with `/`",
            '#' => "lists with `#` are an extension; write `x *( \",\" x )`",
            '_' => "a name has letters, digits and `-`",
            '%' => "write `%x`, `%d` or `%b` before a number, and `%s` or `%i` before a string",
            '\'' | '\u{2018}' | '\u{201c}' => "a string stands in plain double quotes",
            ':' => "a rule is defined with `=`",
            _ => "a comment starts with `;`",
        };
        Err(format!("{first:?} has no meaning in ABNF\nhelp: {help}"))
    }

    fn text(&mut self, any_case: bool) -> Result<Kind, String> {
        let text = self
            .take(|next| next != '"' && matches!(next, ' '..='~'))
            .to_owned();
        match self.0.chars().next() {
            _ if self.eat("\"") => Ok(Kind::Text { text, any_case }),
            None | Some('\n' | '\r') => Err("this string has no closing `\"` on its line".into()),
            Some(other) => Err(format!(
                "a string holds only printable ASCII\nhelp: write {other:?} apart, as `%x{:X}`",
                u32::from(other)
            )),
        }
    }

    fn values(&mut self, radix: u32) -> Result<Kind, String> {
        let number = |lexer: &mut Self| {
            let digits = lexer.take(|next| next.is_ascii_alphanumeric());
            u64::from_str_radix(digits, radix)
                .map_err(|_| format!("expected a number in base {radix}, of at most 64 bits"))
        };
        let mut values = vec![number(self)?];
        if self.eat("-") {
            return Ok(Kind::Range(values[0], number(self)?));
        }
        while self.eat(".") {
            values.push(number(self)?);
        }
        Ok(Kind::Values(values))
    }

    fn repeat(&mut self) -> Result<Kind, String> {
        let number = |lexer: &mut Self| match lexer.take(|next| next.is_ascii_digit()) {
            "" => Ok(None),
            digits => match digits.parse::<u32>() {
                Ok(count) if count < u32::MAX => Ok(Some(count as usize)),
                _ => Err("this count is too large".to_owned()),
            },
        };
        let least = number(self)?;
        let most = if self.eat("*") { number(self)? } else { least };
        if most.is_some() && most < least {
            return Err("no count lies in this range\nhelp: write the smaller number first".into());
        }
        Ok(Kind::Repeat(least.unwrap_or(0), most))
    }
}
