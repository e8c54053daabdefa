"""What the tests of both hierarchy oracles assert."""


def assert_verified(state):
    failing = [check for check in state.verify() if not check.ok]
    assert failing == [], failing
