class InputError(ValueError):
    """A model, file or option that cannot be used. The message names the cause."""


class InputTypeError(InputError, TypeError):
    """Text or the like where numbers belong."""


class InputWarning(UserWarning):
    """Something in a model or file that was accepted, but may not be what was meant."""
