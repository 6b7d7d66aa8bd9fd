//! The errors of the library as the exceptions of the package.

use pyo3::prelude::*;

pyo3::import_exception!(overorders._errors, DisagreementError);
pyo3::import_exception!(overorders._errors, InputError);
pyo3::import_exception!(overorders._errors, LimitError);

/// What a job can fail with. It becomes an exception once the interpreter is at hand again.
pub struct Failure {
    /// The exit status of the command.
    pub status: u8,
    pub message: String,
}

impl From<overorders::Error> for Failure {
    fn from(error: overorders::Error) -> Failure {
        Failure { status: error.exit_status(), message: error.to_string() }
    }
}

impl From<overorders_verify::Error> for Failure {
    fn from(error: overorders_verify::Error) -> Failure {
        Failure { status: error.exit_status(), message: error.to_string() }
    }
}

impl From<Failure> for PyErr {
    fn from(Failure { status, message }: Failure) -> PyErr {
        match status {
            1 => DisagreementError::new_err(message),
            4 => LimitError::new_err(message),
            _ => InputError::new_err(message),
        }
    }
}
