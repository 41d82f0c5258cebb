"""The rules behind `derive.methods.average`."""
