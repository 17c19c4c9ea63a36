@lending
Feature: Lending tools
  Members of the tool library borrow tools for a week, and pay for each day they are late.

  Background:
    Given the shelf holds
      | Tool         | Copies | Daily fee |
      | hammer drill | 2      | 1.50      |
      | tile cutter  | 1      | 4         |

  Scenario: A loan takes a copy off the shelf
    When Ines borrows the "hammer drill" on 2026-03-02
    Then the loan is due on 2026-03-09
    And the shelf holds
      | Tool         | Copies |
      | hammer drill | 1      |
      | tile cutter  | 1      |

  Scenario: The last copy is out
    Given Ines has borrowed the "tile cutter"
    When Omar borrows the "tile cutter" on 2026-03-03
    Then the loan is refused

  Rule: A late tool costs its daily fee

    Scenario Outline: Bringing back the <tool>
      Given Ines has borrowed the "<tool>"
      When it comes back <days> days late
      Then the fee is <fee>

      Examples:
        | tool         | days | fee  |
        | hammer drill | 0    | 0    |
        | hammer drill | 3    | 4.50 |
        | tile cutter  | 2    | 8    |

  Rule: A tool that is out can be reserved

    Scenario: A reservation waits for the next copy
      Given Ines has borrowed the "tile cutter"
      When Omar reserves the "tile cutter"
      Then the loan is refused
