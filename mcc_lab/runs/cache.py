"""A cache that all visitors share: bounded in bytes, and computing each entry once."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

Value = TypeVar("Value")


class SharedCache(Generic[Value]):
    """Streamlit's own caches count entries, and a 3,000-bus run outweighs a thousand small ones."""

    def __init__(self, budget: int, size_of: Callable[[Value], int]) -> None:
        self.budget, self._size_of = budget, size_of
        self._entries: OrderedDict[Hashable, tuple[Value, int]] = OrderedDict()
        self._under_way: dict[Hashable, threading.Event] = {}
        self._lock = threading.Lock()
        self.size = 0

    def peek(self, key: Hashable) -> Value | None:
        with self._lock:
            return self._recall(key)

    def get(
        self, key: Hashable, compute: Callable[[], Value], while_waiting: Callable[[], None]
    ) -> Value:
        """If another thread is computing the entry, wait; if that one gives up, take over."""
        while True:
            with self._lock:
                if (value := self._recall(key)) is not None:
                    return value
                if (done := self._under_way.get(key)) is None:
                    done = self._under_way[key] = threading.Event()
                    break
            while not done.wait(0.1):
                while_waiting()
        try:
            value = compute()
            self.put(key, value)
            return value
        finally:
            with self._lock:
                del self._under_way[key]
            done.set()

    def _recall(self, key: Hashable) -> Value | None:
        if key not in self._entries:
            return None
        self._entries.move_to_end(key)
        return self._entries[key][0]

    def put(self, key: Hashable, value: Value) -> None:
        """The newest entry always stays, so that those who waited for it find it."""
        size = self._size_of(value)
        with self._lock:
            self.size += size - self._entries.pop(key, (value, 0))[1]
            self._entries[key] = value, size
            while self.size > self.budget and len(self._entries) > 1:
                self.size -= self._entries.popitem(last=False)[1][1]
