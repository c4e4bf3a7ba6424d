"""Holds what the page's buttons do. Each action takes the job and an order, and returns a reply."""

from calcreport.preview.actions import files, issuing, signing, sizing
from calcreport.preview.orders import Action

# These are quick, and the server does them itself.
AT_ONCE: dict[str, Action] = {
    "gallery": files.offer_examples,
    "new": files.new_note,
    "changes": issuing.show_changes,
    "signing": signing.offer_signing,
    "keys": signing.offer_key,
    "verifying": signing.offer_verifying,
    "catalogues": sizing.offer_catalogues,
    "picking": sizing.offer_rows,
    "pick": sizing.pick_row,
}
# These go to the worker.
LONG: dict[str, Action] = {
    "download": files.download,
    "archive": files.archive,
    "issue": issuing.issue,
    "key": signing.make_key,
    "sign": signing.sign,
    "verify": signing.verify,
    "size": sizing.find_lightest,
}
