//! Pinchread.
