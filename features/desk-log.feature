@desk
Feature: The desk log
  The hooks in steps/desk-log.ts keep a log of each scenario, from what its ScenarioContext tells them.

  @audit
  Scenario: An entry names the scenario and its tags
    Then the log starts with "An entry names the scenario and its tags [audit] [audit, desk]"

  Scenario Outline: An entry holds the example row
    Then the log's example has <tool> in the column tool

    Examples:
      | tool   | shelf |
      | ladder | B2    |
      | sander | A1    |

  Scenario: Each block and step is logged
    Given the shelf holds
      | Tool   | Copies | Daily fee |
      | ladder | 1      | 2         |
    When Ines borrows the "ladder" on 2026-03-02
    Then the log goes on with
      """
      Given block
        Given the shelf holds
      When block
        When Ines borrows the "ladder" on 2026-03-02
      Then block
        Then the log goes on with
      """
