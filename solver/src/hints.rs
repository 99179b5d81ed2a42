//! Suggestions and warnings about the input. Nothing here bears on what a problem means.
