//! What the Boomslang commands have in common: reading a program and reporting on it
