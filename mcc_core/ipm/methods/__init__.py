"""One file a method. A method is only the right-hand sides that it asks the factors for."""
