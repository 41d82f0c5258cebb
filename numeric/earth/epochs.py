"""Dates, as the force model and the gravity files take them."""

from datetime import UTC, date, datetime

from orbitproof.numeric.errors import NumericError

J2000 = datetime(2000, 1, 1, 12)
Epoch = datetime | date | str


def as_datetime(epoch: Epoch) -> datetime:
    """A date, a datetime or ISO 8601 text, as a datetime without a time zone."""
    if isinstance(epoch, datetime):
        return epoch.astimezone(UTC).replace(tzinfo=None) if epoch.tzinfo else epoch
    if isinstance(epoch, date):
        return datetime(epoch.year, epoch.month, epoch.day)
    try:
        return as_datetime(datetime.fromisoformat(epoch.strip()))
    except (AttributeError, ValueError):
        raise NumericError(
            f"epoch must be a date such as 2025-03-20 or 2025-03-20T09:00, not {epoch!r}"
        ) from None
