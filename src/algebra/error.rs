//! Why the engine has no answer. The caller adds the place in the script.

use super::watch::Halt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The input does not describe a ring.
    BadRing,
    NotSimplicial,
    /// The question has no meaning for this ring.
    NotApplicable,
    TooLarge,
    Halted(Halt),
}

#[derive(Clone, Debug)]
pub struct Error {
    pub cause: Cause,
    pub message: String,
    pub hint: Option<String>,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(cause: Cause, message: impl Into<String>) -> Error {
        Error { cause, message: message.into(), hint: None }
    }

    pub fn bad_ring(message: impl Into<String>) -> Error {
        Error::new(Cause::BadRing, message)
    }

    pub fn not_applicable(message: impl Into<String>) -> Error {
        Error::new(Cause::NotApplicable, message)
    }

    pub fn too_large(message: impl Into<String>) -> Error {
        Error::new(Cause::TooLarge, message)
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Error {
        Error { hint: Some(hint.into()), ..self }
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Error {
        let message = match halt {
            Halt::Memory => "this needs more memory than the limit allows",
            Halt::Timeout => "the time limit was reached",
            Halt::Interrupted | Halt::Cancelled => "interrupted",
            Halt::TooManyRelations => {
                return Error::too_large("the Gröbner basis has more relations than the limit allows");
            }
            Halt::Overflow | Halt::OverBudget => return Error::too_large("no method could finish this computation"),
        };
        Error::new(Cause::Halted(halt), message)
    }
}
