#include "io/nl/polynomial.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace dikin::io {

int Polynomial::degree() const {
  int highest = 0;
  for (const Term& term : terms_) {
    highest = std::max(highest, term.first != kNone ? 2 : term.second != kNone ? 1 : 0);
  }
  return highest;
}

double Polynomial::constant() const {
  double sum = 0;
  for (const Term& term : terms_) sum += term.second == kNone ? term.value : 0;
  return sum;
}

void Polynomial::add(Polynomial other) {
  // Moving the shorter list keeps a long chain of sums linear in time.
  if (other.terms_.size() > terms_.size()) std::swap(terms_, other.terms_);
  terms_.insert(terms_.end(), other.terms_.begin(), other.terms_.end());
}

void Polynomial::scale(double factor) {
  for (Term& term : terms_) term.value *= factor;
}

Polynomial Polynomial::times(const Polynomial& other) const {
  Polynomial product;
  for (const Term& a : terms_) {
    for (const Term& b : other.terms_) {
      std::array factors{a.first, a.second, b.first, b.second};
      std::sort(factors.begin(), factors.end());
      product.terms_.push_back({factors[2], factors[3], a.value * b.value});
    }
  }
  return product;
}

void Polynomial::simplify() {
  const auto place = [](const Term& term) { return std::pair(term.first, term.second); };
  std::stable_sort(terms_.begin(), terms_.end(),
                   [&](const Term& a, const Term& b) { return place(a) < place(b); });
  std::vector<Term> sums;
  for (const Term& term : terms_) {
    if (sums.empty() || place(sums.back()) != place(term)) {
      sums.push_back(term);
    } else {
      sums.back().value += term.value;
    }
  }
  std::erase_if(sums, [](const Term& term) { return term.value == 0; });
  terms_ = std::move(sums);
}

}  // namespace dikin::io
