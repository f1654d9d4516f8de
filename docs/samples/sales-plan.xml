<bamModel version="8.8" name="Sales Plan">
  <notes>Margins by product, for the Zürich office.</notes>
  <circular resolve="true" maxIterations="100" maxChange="0.001" warn="always"/>
  <dimension name="Products" totalMember="All Products"><member name="Cameras"/></dimension>
  <optionList name="Revenue Method"><option name="Data Entry"/></optionList>
  <dataCube name="Actual Sales" format="Currency"><dimensionRef name="Products"/></dataCube>
  <dataCube name="Cost$ of delivery" format="Number"><dimensionRef name="Products"/></dataCube>
  <dataCube name="Gross-Margin" format="Currency" virtual="false" combine="sum">
    <dimensionRef name="Products"/>
    <rule>Actual Sales - Cost$ of delivery</rule>
  </dataCube>
  <userFunction name="Big Sellers" category="Calculation"><rule>Actual Sales &gt; 1000</rule></userFunction>
  <expressionModifier name="Doubled"><rule>Actual Sales * 2</rule></expressionModifier>
  <tableView name="Margin View">
    <cubeRef name="Gross-Margin"/>
    <dimensionRef name="Products" filter="Big Sellers"/>
  </tableView>
  <importMap name="Sales In"><cubeRef name="Actual Sales"/><dimensionRef name="Products"/></importMap>
  <organizer name="Reports">
    <partRef kind="tableView" name="Margin View"/>
    <organizer name="Archive"/>
  </organizer>
  <timeline name="Fiscal"/><role name="Planner"/><chartView name="Trend"/>
  <prefixModifier name="Prior"/><style name="Bold"/>
</bamModel>
