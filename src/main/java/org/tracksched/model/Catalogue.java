package org.tracksched.model;

import java.util.AbstractList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.Function;

/**
 * An immutable list whose items can also be found by id: {@code conference.talks().get("A")}.
 *
 * @param <T> a talk, track, room, block or person
 */
public final class Catalogue<T> extends AbstractList<T> implements RandomAccess {
    private final String noun;
    private final List<T> items;
    private final Map<String, Integer> positions = new HashMap<>();

    Catalogue(String noun, Collection<T> items, Function<T, String> id) {
        this.noun = noun;
        this.items = List.copyOf(items);
        this.items.forEach(item -> positions.put(id.apply(item), positions.size()));
    }

    /** Whether an item has this id. */
    public boolean has(String id) {
        return positions.containsKey(id);
    }

    /** The index, from 0, of the item with this id; an {@link InputException} if there is none. */
    public int position(String id) {
        Integer position = positions.get(id);
        if (position == null) {
            throw new InputException("There is no " + noun + " \"" + id + "\".");
        }
        return position;
    }

    /** The item with this id; an {@link InputException} if there is none. */
    public T get(String id) {
        return items.get(position(id));
    }

    @Override
    public T get(int index) {
        return items.get(index);
    }

    @Override
    public int size() {
        return items.size();
    }

    List<T> inOrder(List<String> ids) {
        if (ids.size() == 1) {
            return List.of(get(ids.get(0)));
        }
        return ids.stream()
                .map(this::position)
                .distinct()
                .sorted()
                .map(items::get)
                .toList();
    }
}
