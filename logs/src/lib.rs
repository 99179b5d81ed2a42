//! Reads event logs into rows. It knows nothing of rules, and is not trusted.
