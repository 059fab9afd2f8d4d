"""One test per claim of the ledger. A refuted claim passes when its witness is certified."""

import pytest

from verify.claims.ledger import LEDGER


@pytest.mark.parametrize("claim_id", LEDGER)
def test_claim(claim_id, record):
    assert record["verdict"] == LEDGER[claim_id].expected, record["scope"]
