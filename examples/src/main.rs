//! The command line that runs the example grammars.

mod arguments;

use arguments::{Command, Input};
use naur::ReadError;
use naur_examples::catalog::Failure;
use std::fmt::Display;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

/// The exit status, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Accepted = 0,
    Rejected = 1,
    Trouble = 2,
}

struct Console {
    out: BufWriter<io::StdoutLock<'static>>,
    status: Status,
}

fn main() -> ExitCode {
    let mut console = Console {
        out: BufWriter::new(io::stdout().lock()),
        status: Status::Accepted,
    };
    match arguments::parse().map(|command| console.run(command)) {
        Ok(Ok(())) => {}
        // A reader such as `head` has seen enough.
        Ok(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Ok(Err(error)) => {
            console.complain(Status::Trouble, format!("error: cannot write: {error}"))
        }
        Err(error) => console.complain(Status::Trouble, format!("error: {error}\nSee --help.")),
    }
    ExitCode::from(console.status as u8)
}

impl Console {
    fn run(&mut self, command: Command) -> io::Result<()> {
        match command {
            Command::Help => writeln!(self.out, "{}", arguments::help())?,
            Command::Describe(describe) => writeln!(self.out, "{}", describe().trim_end())?,
            Command::Sentences { write, count, seed } => {
                let outcome = write(count, seed, &mut self.out);
                self.conclude(outcome)?;
            }
            Command::Stream(stream, inputs) => {
                for (name, input) in inputs.into_iter().map(open) {
                    let error = match input {
                        Ok(mut input) => stream(&mut input, &mut self.out)?,
                        Err(error) => Some(ReadError::Io(error)),
                    };
                    match error {
                        // The earlier part of a stream is gone, so there is no line to show.
                        Some(ReadError::Parse(error)) => {
                            self.complain(Status::Rejected, error.report(&name, ""))
                        }
                        Some(error) => self.complain(
                            Status::Trouble,
                            format!("error: cannot read {name}: {error}"),
                        ),
                        None => {}
                    }
                }
            }
            Command::Show(grammar, view, inputs) => {
                for (name, contents) in inputs.into_iter().map(read) {
                    match contents {
                        Ok(contents) => {
                            let outcome = grammar.show(&name, &contents, view, &mut self.out);
                            self.conclude(outcome)?;
                        }
                        Err(error) => self.complain(
                            Status::Trouble,
                            format!("error: cannot read {name}: {error}"),
                        ),
                    }
                }
            }
        }
        self.out.flush()
    }

    fn conclude(&mut self, outcome: Result<(), Failure>) -> io::Result<()> {
        // Flushing first keeps results and errors in order on a terminal.
        let flushed = self.out.flush();
        match outcome {
            Ok(()) => {}
            Err(Failure::Rejected(report)) => self.complain(Status::Rejected, report),

            Err(Failure::Output(error)) => return Err(error),
        }
        flushed
    }

    fn complain(&mut self, status: Status, message: impl Display) {
        self.status = self.status.max(status);
        // If standard error is closed too, the status is all that can be said.
        let _ = writeln!(io::stderr(), "{message}");
    }
}

/// The name of an input, and its reader.
fn open(input: Input) -> (String, io::Result<Box<dyn Read>>) {
    match input {
        Input::Text(bytes) => ("<text>".to_owned(), Ok(Box::new(io::Cursor::new(bytes)))),
        Input::File(path) => (
            path.display().to_string(),
            std::fs::File::open(path).map(|file| Box::new(file) as _),
        ),
        Input::Stdin => ("<stdin>".to_owned(), Ok(Box::new(io::stdin()))),
    }
}

/// The name of an input, and its bytes.
fn read(input: Input) -> (String, io::Result<Vec<u8>>) {
    let ((name, reader), mut bytes) = (open(input), Vec::new());
    let outcome = reader.and_then(|mut reader| reader.read_to_end(&mut bytes));
    (name, outcome.map(|_| bytes))
}
