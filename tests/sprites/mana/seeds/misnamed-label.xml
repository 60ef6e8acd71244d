<sprite action="spawn" variants="2" variant_offset="8">
  <imageset name="base" src="slime.png|W;B" width="16" height="16" offsetY="-2"/>
  <include file="base.xml"/>
  <action name="spawn" imageset="base">
    <animation direction="default">
      <sequence value="1-3,5,p" delay="40" repeat="2"/>
      <jump action="stand"/>
    </animation>
z </action>
  <action name="stand" imageset="base" hp="51">
    <animation direction="downleft">
      <label name="top"/>
      <goto label="rest" rand="90"/>
      <frame index="top"/>
    </animation>
    <animation direction="up"><frame index="3"/></animation>
  </action>
  <action name="attack_bow" imageset="base">
    <animation direction="down"><sequence start="7" end="5" delay="50,6p,70"/><end/></animation>
  </action>
</sprite>
