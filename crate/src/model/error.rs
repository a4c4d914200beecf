/// Why a problem could not be read or a search could not start, or why its result is void.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is wrong. The command line exits with 2.
    #[error("{place}: {cause}")]
    #[non_exhaustive]
    Input {
        /// The field, line or option at fault.
        place: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The solver has no valid guarantee for this problem. The command line exits with 3.
    #[error("{solver} does not apply: {reason}. Use auto, which takes every problem.")]
    #[non_exhaustive]
    NotApplicable {
        /// The solver's id.
        solver: String,
        /// What it needs and the problem lacks.
        reason: String,
    },
    /// A result failed its own check, so nothing is proven. The command line exits with 1.
    #[error("internal error: {cause}. Nothing is proven. Please report this, with the problem and its settings.")]
    #[non_exhaustive]
    Internal {
        /// What the check found.
        cause: String,
    },
}

impl Error {
    /// Bad input at `place`.
    pub fn input(place: impl Into<String>, cause: impl Into<String>) -> Self {
        Self::Input { place: place.into(), cause: cause.into() }
    }
}
