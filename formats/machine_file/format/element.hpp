#pragma once

#include <functional>
#include <variant>

#include "machine_file/format/values.hpp"

namespace qam::detail::format {

/// What the schema is gathered from.
class AnyElement {
 public:
  ElementRule rule;  ///< Without its children, which may include itself and so are found later.
  std::vector<std::function<const AnyElement&()>> childElements;
};

/// The one description of an element: its rule, and the field of a `T` that each attribute and child stands
/// for. A field is given as a pointer to a member, or as a function from a `T` to a reference. An absent
/// attribute leaves its field at the default, and a field at its default is not written.
template <class T>
class Element : public AnyElement {
 public:
  /// Elements are handed about as functions, so that one can be its own child.
  template <class Child>
  using Described = const Element<Child>& (*)();

  explicit Element(ElementRule own, T defaults = {}) : defaults_(std::move(defaults)) {
    rule = std::move(own);
  }

  /// Where several elements stand for one type, this tells which values are this one's.
  Element& only(std::function<bool(const T&)> isOwn) {
    isOwn_ = std::move(isOwn);
    return *this;
  }

  Element& attribute(AttributeRule attribute, auto field) {
    if (!attribute.required) attribute.byDefault = printValue(attribute, {}, std::invoke(field, defaults_));
    rule.attributes.push_back(std::move(attribute));
    attributes_.push_back({[field](const AttributeRule& own, const std::string& text, const Context& context,
                                   T& value) { parseValue(own, text, context, std::invoke(field, value)); },
                           [field](const AttributeRule& own, const Context& context, const T& value) {
                             return printValue(own, context, std::invoke(field, value));
                           }});
    return *this;
  }

  /// An attribute that only the editor reads. It has no field, so it is never written.
  Element& editorsAttribute(AttributeRule attribute) {
    attribute.isForEditor = true;
    rule.attributes.push_back(std::move(attribute));
    attributes_.push_back({[](const AttributeRule&, const std::string&, const Context&, T&) {},
                           [](const AttributeRule&, const Context&, const T&) { return std::string(); }});
    return *this;
  }

  /// A list, whose items are any of these elements in the order of the file.
  template <class... Kinds>
  Element& children(auto list, Described<Kinds>... elements) {
    (addReader(elements,
               [list](T& parent, auto child, const Context&) {
                 std::invoke(list, parent).emplace_back(std::move(child));
               }),
     ...);
    childWriters_.push_back([=](const T& parent, const Context& context, std::vector<XmlElement>& into) {
      for (const auto& item : std::invoke(list, parent)) (elements().writeIfOwn(item, context, into), ...);
    });
    return *this;
  }

  /// Children that are not simply a list. `add(parent, child, context)` takes one that was read, and
  /// `list(parent)` gives those to write.
  template <class Child>
  Element& converted(Described<Child> element, auto add, auto list) {
    addReader(element, add);
    childWriters_.push_back([=](const T& parent, const Context& context, std::vector<XmlElement>& into) {
      for (const Child& item : list(parent)) into.push_back(element().write(item, context));
    });
    return *this;
  }

  /// The element has passed `enforceSchema`.
  [[nodiscard]] T read(const XmlElement& element, const Context& context) const {
    T value = defaults_;
    whereOf(value) = element.where;
    for (std::size_t i = 0; i < attributes_.size(); ++i) {
      if (const XmlAttribute* const given = element.find(rule.attributes[i].name))
        attributes_[i].parse(rule.attributes[i], given->value, context, value);
    }
    for (const XmlElement& child : element.children) {
      for (std::size_t i = 0; i < childReaders_.size(); ++i) {
        if (childElements[i]().rule.name == child.name) childReaders_[i](child, context, value);
      }
    }
    return value;
  }

  [[nodiscard]] XmlElement write(const T& value, const Context& context) const {
    XmlElement element;
    element.name = rule.name;
    for (std::size_t i = 0; i < attributes_.size(); ++i) {
      const AttributeRule& own = rule.attributes[i];
      std::string text = attributes_[i].print(own, context, value);
      if (own.required || text != attributes_[i].print(own, context, defaults_))
        element.attributes.push_back({std::string(own.name), std::move(text)});
    }
    for (const auto& writeChildren : childWriters_) writeChildren(value, context, element.children);
    return element;
  }

  void writeIfOwn(const T& value, const Context& context, std::vector<XmlElement>& into) const {
    if (!isOwn_ || isOwn_(value)) into.push_back(write(value, context));
  }

  template <class... Kinds>
  void writeIfOwn(const std::variant<Kinds...>& any, const Context& context,
                  std::vector<XmlElement>& into) const {
    if (const T* const value = std::get_if<T>(&any)) writeIfOwn(*value, context, into);
  }

 private:
  struct Attribute {
    std::function<void(const AttributeRule&, const std::string&, const Context&, T&)> parse;
    std::function<std::string(const AttributeRule&, const Context&, const T&)> print;
  };

  static Location& whereOf(T& value) {
    if constexpr (requires { value.where; }) {
      return value.where;
    } else {
      return value.puppet.where;
    }
  }

  template <class Child>
  void addReader(Described<Child> element, auto add) {
    childElements.emplace_back(element);
    childReaders_.push_back([=](const XmlElement& child, const Context& context, T& parent) {
      add(parent, element().read(child, context), context);
    });
  }

  T defaults_;
  std::function<bool(const T&)> isOwn_;
  std::vector<Attribute> attributes_;  // For each of the rule's.
  std::vector<std::function<void(const XmlElement&, const Context&, T&)>>
      childReaders_;  // For each child element.
  std::vector<std::function<void(const T&, const Context&, std::vector<XmlElement>&)>> childWriters_;
};

/// A field of a field.
constexpr auto inside(auto outer, auto inner) {
  return [=](auto& value) -> auto& { return std::invoke(inner, std::invoke(outer, value)); };
}

/// One component of a vector.
constexpr auto component(auto vector, int index) {
  return [=](auto& value) -> auto& { return std::invoke(vector, value)[index]; };
}

}  // namespace qam::detail::format
