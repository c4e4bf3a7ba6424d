"""Says why a signer is not trusted, in words."""

import datetime
from collections.abc import Sequence

from asn1crypto.x509 import Certificate
from pyhanko.sign.ades.report import AdESIndeterminate
from pyhanko.sign.validation.status import SignatureStatus

SIGNING_USAGES = {"digital_signature", "non_repudiation"}
WEAK = (AdESIndeterminate.CRYPTO_CONSTRAINTS_FAILURE, AdESIndeterminate.CRYPTO_CONSTRAINTS_FAILURE_NO_POE)


def unfitness(certificate: Certificate, moment: datetime.datetime) -> str | None:
    """Says why a certificate cannot sign at this moment, whoever trusts it."""
    start, end = certificate.not_valid_before, certificate.not_valid_after
    if not start <= moment <= end:
        return f"its certificate is valid from {start:%Y-%m-%d} to {end:%Y-%m-%d}, and not on {moment:%Y-%m-%d}"
    # By RFC 5280, a certificate that states no usage has any.
    if (usage := certificate.key_usage_value) is not None and not usage.native & SIGNING_USAGES:
        usages = ", ".join(sorted(usage.native)).replace("_", " ")
        return f"its certificate is not for signing, but only for {usages}"
    return None


def distrust(status: SignatureStatus, moment: datetime.datetime, trusted: Sequence[Certificate]) -> str | None:
    """Says why an intact signature that was made at this moment is not trusted. None where it is."""
    certificate, path, problem = status.signing_cert, status.validation_path, status.trust_problem_indic
    if reason := unfitness(certificate, moment):
        return reason
    if problem in WEAK:
        return "its key, its digest or a certificate above it is too weak, as are SHA-1 and RSA under 2048 bits"
    if not trusted:
        return "anyone can make a key in any name, so give the signer's certificate with --trust"
    if problem == AdESIndeterminate.NO_CERTIFICATE_CHAIN_FOUND or (path is None and certificate.self_issued):
        return "neither its certificate nor that of an authority above it was given with --trust"
    if status.error_time_horizon:
        return f"a certificate above its own was valid only until {status.error_time_horizon:%Y-%m-%d}"
    if not status.trusted or path is None:
        return "its certificate, or one above it, is not validly issued or has a limit that this use does not meet"
    issuer = path.trust_anchor.authority.name
    if not any(root.sha256 == certificate.sha256 or (root.ca and root.subject == issuer) for root in trusted):
        return "its certificate was issued by a person and not by an authority, and a person vouches for nobody else"
    return None
