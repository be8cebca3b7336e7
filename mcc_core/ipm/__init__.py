"""Interior point methods for any smooth problem. Section numbers are the paper's."""
